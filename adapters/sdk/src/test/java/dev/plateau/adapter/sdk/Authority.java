package dev.plateau.adapter.sdk;

import dev.plateau.proto.TlsFiles;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A throwaway certificate authority. Unless named, all have one name, so that only a signature tells them apart. */
final class Authority {
    private final String title;

    final Path certificate;
    private final Path folder;
    private final KeyPair keys = newKeys();

    Authority(Path parent) throws Exception {
        this(parent, "authority");
    }

    Authority(Path parent, String title) throws Exception {
        this.title = title;
        folder = Files.createTempDirectory(parent, title);
        certificate = certify(title, keys);
    }

    /** Files for a peer that this authority vouches for at 127.0.0.1, and that trusts the given authority. */
    TlsFiles issue(String name, Authority trusted) throws Exception {
        KeyPair own = newKeys();
        return new TlsFiles(
                trusted.certificate,
                certify(name, own),
                write(name + ".key", "PRIVATE KEY", own.getPrivate().getEncoded()));
    }

    private Path certify(String name, KeyPair subject) throws Exception {
        Instant now = Instant.now();
        byte[] encoded = new JcaX509v3CertificateBuilder(
                        new X500Name("CN=" + title),
                        BigInteger.valueOf(name.hashCode()).abs(),
                        Date.from(now.minus(Duration.ofDays(1))),
                        Date.from(now.plus(Duration.ofDays(1))),
                        new X500Name("CN=" + name),
                        subject.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(name.equals(title)))
                .addExtension(
                        Extension.subjectAlternativeName,
                        false,
                        new GeneralNames(new GeneralName(GeneralName.iPAddress, "127.0.0.1")))
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
                .getEncoded();
        return write(name + ".pem", "CERTIFICATE", encoded);
    }

    private Path write(String file, String label, byte[] der) throws Exception {
        String body = Base64.getMimeEncoder().encodeToString(der);
        return Files.writeString(
                folder.resolve(file), "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n");
    }

    private static KeyPair newKeys() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        return generator.generateKeyPair();
    }
}

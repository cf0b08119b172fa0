package dev.plateau.proto;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.ChannelCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.util.CertificateUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedKeyManager;
import javax.net.ssl.X509ExtendedTrustManager;
import nl.altindag.ssl.trustmanager.HotSwappableX509ExtendedTrustManager;
import nl.altindag.ssl.util.KeyManagerUtils;
import nl.altindag.ssl.util.TrustManagerUtils;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files of one end of a TLS connection. Whatever is made of them reads them again within a second of a change.
 *
 * @param authority certificates that the other end's must be signed by. Without it a client trusts the system's
 *     authorities, and a server asks for no client certificate.
 * @param certificate this end's certificate chain; a client needs one only for mutual TLS
 * @param key the certificate's private key, as unencrypted PKCS #8
 */
public record TlsFiles(
        @Nullable Path authority,
        @Nullable Path certificate,
        @Nullable Path key) {
    private static final int MAX_FILE_BYTES = 4 << 20;

    public TlsFiles {
        if ((certificate == null) != (key == null)) {
            throw new IllegalArgumentException("a TLS certificate and its key must be given together");
        }
    }

    /** For Java's own sockets. A file that cannot be used is named in the exception. */
    public SSLContext sslContext() throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    certificate == null || key == null ? null : new KeyManager[] {identity(certificate, key)},
                    authority == null ? null : new TrustManager[] {trust(authority)},
                    null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException("TLS is not available: " + e.getMessage(), e);
        }
    }

    /** This end's certificates, its own first; empty if it has none. */
    public List<X509Certificate> chain() throws IOException {
        return certificate == null ? List.of() : certificates(certificate);
    }

    ChannelCredentials clientCredentials() throws IOException {
        TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
        if (authority != null) {
            tls.trustManager(trust(authority));
        }
        if (certificate != null && key != null) {
            tls.keyManager(identity(certificate, key));
        }
        return tls.build();
    }

    /** Credentials for a server, which demands a client certificate if there is an authority. */
    public ServerCredentials serverCredentials() throws IOException {
        if (certificate == null || key == null) {
            throw new IllegalArgumentException("a TLS server needs a certificate and its key");
        }
        TlsServerCredentials.Builder tls = TlsServerCredentials.newBuilder().keyManager(identity(certificate, key));
        if (authority != null) {
            tls.trustManager(trust(authority)).clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
        }
        return tls.build();
    }

    private static TrustManager trust(Path file) throws IOException {
        Renewal<X509ExtendedTrustManager> renewal = new Renewal<>(
                List.of(file),
                trust -> TrustManagerUtils.swapTrustManager(
                        trust, TrustManagerUtils.createTrustManager(certificates(file))));
        return renewal.keep(
                new HotSwappableX509ExtendedTrustManager(TrustManagerUtils.createTrustManager(certificates(file))) {
                    /** gRPC's server would name the first authorities for good, and a new one's clients would show nothing. */
                    @Override
                    public X509Certificate[] getAcceptedIssuers() {
                        return new X509Certificate[0];
                    }
                });
    }

    private static KeyManager identity(Path certificateFile, Path keyFile) throws IOException {
        Renewal<X509ExtendedKeyManager> renewal = new Renewal<>(
                List.of(certificateFile, keyFile),
                identity -> KeyManagerUtils.swapKeyManager(identity, keyManager(certificateFile, keyFile)));
        return renewal.keep(KeyManagerUtils.createSwappableKeyManager(keyManager(certificateFile, keyFile)));
    }

    private static X509ExtendedKeyManager keyManager(Path certificateFile, Path keyFile) throws IOException {
        List<X509Certificate> chain = certificates(certificateFile);
        PrivateKey key = read(
                keyFile,
                "an unencrypted PKCS #8 key; convert it with openssl pkcs8 -topk8 -nocrypt",
                text -> CertificateUtils.getPrivateKey(new ByteArrayInputStream(text.getBytes(UTF_8))));
        if (!signsFor(key, chain.get(0))) {
            throw new IOException(keyFile + ": not the key of " + certificateFile);
        }
        return KeyManagerUtils.createKeyManager("own", key, chain.toArray(X509Certificate[]::new));
    }

    /** Another certificate's key, as in a renewal that is half done, would show only as failed handshakes. */
    private static boolean signsFor(PrivateKey key, X509Certificate certificate) {
        try {
            Signature signature =
                    Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
            signature.initSign(key);
            byte[] proof = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            return signature.verify(proof);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private static List<X509Certificate> certificates(Path file) throws IOException {
        List<X509Certificate> found = read(
                file,
                "a PEM certificate, or a damaged one",
                text -> nl.altindag.ssl.util.CertificateUtils.parsePemCertificate(text).stream()
                        .map(X509Certificate.class::cast)
                        .toList());
        if (found.isEmpty()) {
            throw new IOException(file + ": not a PEM certificate, or a damaged one");
        }
        return found;
    }

    private interface Parser<T> {
        T parse(String text) throws IOException, GeneralSecurityException;
    }

    private static <T> T read(Path file, String wanted, Parser<T> parser) throws IOException {
        if (!Files.isReadable(file) || !Files.isRegularFile(file)) {
            throw new IOException(file + ": no such file, or it cannot be read");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // Editors add a byte-order mark or spaces, and the key's parser wants its markers alone on their lines.
            return parser.parse(
                    new String(in.readNBytes(MAX_FILE_BYTES), UTF_8).replaceAll("(?m)^[\\uFEFF\\h]+|\\h+$", ""));
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            throw new IOException(file + ": not " + wanted, e);
        }
    }
}

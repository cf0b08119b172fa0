package dev.plateau.controller.web;

import dev.plateau.controller.config.Section;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.cert.CertificateParsingException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The {@code http} section.
 *
 * @param hostNames the names under which the server may be called, beside {@code localhost} and IP addresses
 */
record HttpConfig(
        InetSocketAddress address,
        @Nullable SSLContext tls,
        Tokens tokens,
        List<String> hostNames,
        int requestsPerSecond) {
    /** The kind of a subject alternative name that holds a host name (RFC 5280). */
    private static final Integer DNS_NAME = 2;

    static HttpConfig read(Section section) {
        section.allow("host", "port", "tls", "tokens", "insecure", "allowed_hosts", "requests_per_second");
        String host = section.text("host").orElse("127.0.0.1");
        InetSocketAddress address =
                new InetSocketAddress(host, section.integer("port", WebServer.DEFAULT_PORT, 0, 65_535));
        if (address.isUnresolved()) {
            throw section.error(
                    "host", "\"" + host + "\" is not a name or an address of this machine; a port goes under \"port\"");
        }
        Tokens tokens = new Tokens(section.section("tokens"));
        if (section.keys().contains("tokens") && tokens.isEmpty()) {
            throw section.error(
                    "tokens", "is empty, which would let anyone in; add a token, or remove the key if that is meant");
        }
        List<String> hostNames = new ArrayList<>(allowedHosts(section));
        hostNames.add(host);
        SSLContext tls = section.keys().contains("tls") ? tls(section.section("tls"), hostNames) : null;
        HttpConfig config = new HttpConfig(
                address,
                tls,
                tokens,
                List.copyOf(hostNames),
                section.integer("requests_per_second", 100, 1, 1_000_000));
        if (!section.flag("insecure", false) && config.isExposed()) {
            throw section.error(
                    "host",
                    "other machines can reach " + host
                            + ", so it needs both tls and tokens, or \"insecure: true\" to serve without them");
        }
        return config;
    }

    /** Whether other machines can reach the server without TLS, or without a token. */
    boolean isExposed() {
        return !address.getAddress().isLoopbackAddress() && (tls == null || tokens.isEmpty());
    }

    private static List<String> allowedHosts(Section section) {
        List<String> names = section.texts("allowed_hosts");
        for (String name : names) {
            if (!name.matches("(\\*\\.)?[\\w.-]+")) {
                throw section.error(
                        "allowed_hosts", "\"" + name + "\" is not a host name; leave out the scheme and the port");
            }
        }
        return names;
    }

    /** Also adds the names that the certificate is for. */
    private static SSLContext tls(Section section, List<String> hostNames) {
        section.allow("cert_file", "key_file");
        Path certificateFile = section.file("cert_file").orElseThrow(() -> section.error("cert_file", "is missing"));
        Path keyFile = section.file("key_file").orElseThrow(() -> section.error("key_file", "is missing"));
        TlsFiles files = new TlsFiles(null, certificateFile, keyFile);
        try {
            Collection<List<?>> names = files.chain().get(0).getSubjectAlternativeNames();
            if (names != null) {
                names.stream()
                        .filter(name -> DNS_NAME.equals(name.get(0)))
                        .forEach(name -> hostNames.add(name.get(1).toString()));
            }
        } catch (IOException | CertificateParsingException e) {
            throw section.error("cert_file", String.valueOf(e.getMessage()));
        }
        try {
            return files.sslContext();
        } catch (IOException e) {
            throw section.error("key_file", String.valueOf(e.getMessage()));
        }
    }
}

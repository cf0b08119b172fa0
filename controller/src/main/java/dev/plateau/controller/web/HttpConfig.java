package dev.plateau.controller.web;

import dev.plateau.config.BadKey;
import dev.plateau.config.Range;
import dev.plateau.controller.config.Config;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.cert.CertificateParsingException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private record Keys(
            String host,
            @Range(from = 0, to = 65_535) int port,
            @Nullable TlsKeys tls,
            @Nullable Map<String, Tokens.Keys> tokens,
            boolean insecure,
            List<String> allowedHosts,
            @Range(from = 1, to = 1e6) int requestsPerSecond) {}

    private record TlsKeys(
            @Nullable Path certFile, @Nullable Path keyFile) {}

    static HttpConfig read(Config config) {
        return config.section("http", Keys.class, HttpConfig::of);
    }

    private static HttpConfig of(Keys keys) {
        String host = keys.host();
        InetSocketAddress address = new InetSocketAddress(host, keys.port());
        if (address.isUnresolved()) {
            throw new BadKey(
                    "host", "\"" + host + "\" is not a name or an address of this machine; a port goes under \"port\"");
        }
        Tokens tokens = BadKey.within("tokens", () -> new Tokens(Objects.requireNonNullElse(keys.tokens(), Map.of())));
        if (keys.tokens() != null && tokens.isEmpty()) {
            throw new BadKey("tokens", "is empty; add a token, or remove the key and the controller makes its own");
        }
        List<String> hostNames = new ArrayList<>(allowedHosts(keys.allowedHosts()));
        hostNames.add(host);
        SSLContext tls = keys.tls() == null ? null : tls(keys.tls(), hostNames);
        HttpConfig config = new HttpConfig(address, tls, tokens, List.copyOf(hostNames), keys.requestsPerSecond());
        if (!keys.insecure() && !address.getAddress().isLoopbackAddress() && (tls == null || tokens.isEmpty())) {
            throw new BadKey(
                    "host",
                    "other machines can reach " + host
                            + ", so it needs both tls and tokens, or \"insecure: true\" to serve without them");
        }
        return config;
    }

    /** Whether other machines can reach the server without TLS. */
    boolean isExposed() {
        return !address.getAddress().isLoopbackAddress() && tls == null;
    }

    private static List<String> allowedHosts(List<String> names) {
        for (String name : names) {
            if (!name.matches("(\\*\\.)?[\\w.-]+")) {
                throw new BadKey(
                        "allowed_hosts", "\"" + name + "\" is not a host name; leave out the scheme and the port");
            }
        }
        return names;
    }

    /** Also adds the names that the certificate is for. */
    private static SSLContext tls(TlsKeys keys, List<String> hostNames) {
        TlsFiles files = BadKey.within(
                "tls",
                () -> new TlsFiles(
                        null,
                        BadKey.required(keys.certFile(), "cert_file", "server.pem"),
                        BadKey.required(keys.keyFile(), "key_file", "server.key")));
        try {
            Collection<List<?>> names = files.chain().get(0).getSubjectAlternativeNames();
            if (names != null) {
                names.stream()
                        .filter(name -> DNS_NAME.equals(name.get(0)))
                        .forEach(name -> hostNames.add(name.get(1).toString()));
            }
        } catch (IOException | CertificateParsingException e) {
            throw new BadKey("tls.cert_file", String.valueOf(e.getMessage()));
        }
        try {
            return files.sslContext();
        } catch (IOException e) {
            throw new BadKey("tls.key_file", String.valueOf(e.getMessage()));
        }
    }
}

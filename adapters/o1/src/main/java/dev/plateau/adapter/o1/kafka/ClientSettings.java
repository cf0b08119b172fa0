package dev.plateau.adapter.o1.kafka;

import dev.plateau.config.ReadableFile;
import dev.plateau.config.Secret;
import dev.plateau.config.YamlSection;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;

/** How to reach the brokers and log in, in the terms of Apache's client. */
final class ClientSettings {
    private static final Pattern BROKER = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):\\d{1,5}");
    private static final Pattern LOOPBACK = Pattern.compile("(localhost|127(\\.\\d+){3}|\\[::1]):\\d+");
    private static final String OAUTH = "oauthbearer";
    private static final List<String> MECHANISMS = List.of("scram-sha-512", "scram-sha-256", "plain", OAUTH);
    private static final String SECURITY = "org.apache.kafka.common.security.";

    /** The client calls no token endpoint that this property does not list. */
    private static final String ALLOWED_TOKEN_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";

    record Keys(List<String> brokers, YamlSection tls, YamlSection sasl, Optional<Boolean> insecure) {}

    private record TlsKeys(
            Optional<ReadableFile> caFile, Optional<ReadableFile> certFile, Optional<ReadableFile> keyFile) {}

    private record SaslKeys(
            String mechanism,
            String user,
            Optional<ReadableFile> passwordFile,
            Optional<String> passwordEnv,
            Optional<String> tokenUrl,
            Optional<String> scope) {}

    private record Login(
            String mechanism, String user, Secret password, Optional<String> tokenUrl, Optional<String> scope) {}

    private final String brokers;
    private final Optional<TlsFiles> tls;
    private final Optional<Login> login;

    ClientSettings(YamlSection kafka, Keys keys) {
        if (keys.brokers.isEmpty() || !keys.brokers.stream().allMatch(BROKER.asMatchPredicate())) {
            throw kafka.problem("brokers", "must be a list of HOST:PORT, such as [kafka-1:9093, kafka-2:9093]");
        }
        boolean insecure = keys.insecure.orElse(false);
        brokers = String.join(",", keys.brokers);
        tls = kafka.has("tls") ? Optional.of(tlsFiles(keys.tls)) : Optional.empty();
        // Kafka's client would find a bad file only when it connects.
        tls.ifPresent(files -> sslContext(keys.tls));
        login = kafka.has("sasl") ? Optional.of(login(keys.sasl, insecure)) : Optional.empty();
        if (tls.isEmpty() && !insecure && !keys.brokers.stream().allMatch(LOOPBACK.asMatchPredicate())) {
            throw kafka.problem("brokers", "names another machine, so it needs tls, or \"insecure: true\"");
        }
    }

    private static TlsFiles tlsFiles(YamlSection section) {
        TlsKeys keys = section.bind(TlsKeys.class);
        if (keys.certFile.isPresent() != keys.keyFile.isPresent()) {
            throw section.problem("cert_file", "goes together with key_file");
        }
        return new TlsFiles(
                keys.caFile.map(ReadableFile::path).orElse(null),
                keys.certFile.map(ReadableFile::path).orElse(null),
                keys.keyFile.map(ReadableFile::path).orElse(null));
    }

    /** Reads a section of PEM files. */
    static SSLContext sslContext(YamlSection section) {
        try {
            return tlsFiles(section).sslContext();
        } catch (IOException e) {
            String key = section.keys().stream().findFirst().orElse("ca_file");
            throw section.problem(key, "this or a file beside it cannot be used: " + e.getMessage());
        }
    }

    String brokers() {
        return brokers;
    }

    /** Reads the secrets anew, so that rotating them needs no restart. */
    Map<String, Object> properties() throws IOException {
        Map<String, Object> properties = new HashMap<>();
        properties.put("bootstrap.servers", brokers);
        properties.put(
                "security.protocol", (login.isPresent() ? "SASL_" : "") + (tls.isPresent() ? "SSL" : "PLAINTEXT"));
        Path authority = tls.map(TlsFiles::authority).orElse(null);
        Path certificate = tls.map(TlsFiles::certificate).orElse(null);
        Path key = tls.map(TlsFiles::key).orElse(null);
        if (authority != null) {
            properties.put("ssl.truststore.type", "PEM");
            properties.put("ssl.truststore.location", authority.toString());
        }
        if (certificate != null && key != null) {
            properties.put("ssl.keystore.type", "PEM");
            properties.put("ssl.keystore.certificate.chain", Files.readString(certificate));
            properties.put("ssl.keystore.key", Files.readString(key));
        }
        if (login.isPresent()) {
            addLogin(login.get(), properties);
        }
        return properties;
    }

    private static void addLogin(Login login, Map<String, Object> properties) throws IOException {
        String password = login.password.reveal();
        properties.put("sasl.mechanism", login.mechanism.toUpperCase(Locale.ROOT));
        if (login.tokenUrl.isEmpty()) {
            String module = login.mechanism.equals("plain") ? "plain.PlainLoginModule" : "scram.ScramLoginModule";
            properties.put(
                    "sasl.jaas.config",
                    SECURITY + module + " required username=" + quoted(login.user) + " password=" + quoted(password)
                            + ";");
            return;
        }
        Object authority = properties.get("ssl.truststore.location");
        String trust = authority == null
                ? ""
                : " ssl.truststore.type=PEM ssl.truststore.location=" + quoted(authority.toString());
        System.setProperty(ALLOWED_TOKEN_URLS, login.tokenUrl.get());
        properties.put("sasl.jaas.config", SECURITY + "oauthbearer.OAuthBearerLoginModule required" + trust + ";");
        properties.put("sasl.login.callback.handler.class", SECURITY + "oauthbearer.OAuthBearerLoginCallbackHandler");
        properties.put("sasl.oauthbearer.token.endpoint.url", login.tokenUrl.get());
        properties.put("sasl.oauthbearer.client.credentials.client.id", login.user);
        properties.put("sasl.oauthbearer.client.credentials.client.secret", password);
        login.scope.ifPresent(scope -> properties.put("sasl.oauthbearer.scope", scope));
    }

    private static Login login(YamlSection section, boolean insecure) {
        SaslKeys keys = section.bind(SaslKeys.class);
        String mechanism = section.choice("mechanism", keys.mechanism, MECHANISMS);
        if (mechanism.equals(OAUTH) != keys.tokenUrl.isPresent()) {
            throw section.problem("token_url", "goes with the mechanism oauthbearer, and with no other");
        }
        if (keys.scope.isPresent() && !mechanism.equals(OAUTH)) {
            throw section.problem("scope", "goes with the mechanism oauthbearer, and with no other");
        }
        if (keys.tokenUrl.isPresent()
                && !keys.tokenUrl.get().matches(insecure ? "https?://[^\\s,]+" : "https://[^\\s,]+")) {
            throw section.problem("token_url", "must begin with https://, unless input.kafka.insecure is true");
        }
        Optional<Secret> password = section.secret("password", keys.passwordFile, keys.passwordEnv);
        return new Login(mechanism, keys.user, section.required("password_file", password), keys.tokenUrl, keys.scope);
    }

    /** As a JAAS configuration wants a value. */
    private static String quoted(String value) {
        return '"' + value.replaceAll("[\\\\\"]", "\\\\$0").replace("\n", "\\n").replace("\r", "\\r") + '"';
    }
}

package dev.plateau.controller.web;

import dev.plateau.controller.config.Credential;
import dev.plateau.controller.config.Section;
import dev.plateau.controller.cycle.Event;
import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The {@code webhook} section.
 *
 * @param url often a secret in itself, so no message quotes it
 * @param secret the key that signs each body
 * @param trust null for the system's authorities
 * @param retryDelay before the second attempt; it doubles from there
 */
record WebhookConfig(
        URI url, @Nullable Credential secret, @Nullable SSLContext trust, Set<Event.Kind> events, Duration retryDelay) {
    private static final Set<Event.Kind> ALARMS = Set.of(Event.Kind.ROLLBACK, Event.Kind.QUARANTINE, Event.Kind.STALL);

    static Optional<WebhookConfig> read(Section section) {
        section.allow(
                "url",
                "url_file",
                "url_env",
                "secret_file",
                "secret_env",
                "ca_file",
                "events",
                "insecure",
                "retry_delay");
        if (section.keys().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new WebhookConfig(
                url(section),
                section.secret("secret").orElse(null),
                trust(section),
                events(section),
                section.duration("retry_delay", Duration.ofSeconds(2))));
    }

    private static URI url(Section section) {
        Optional<Credential> hidden = section.secret("url");
        if (hidden.isPresent() == section.has("url")) {
            throw section.error("url", "give one of url, url_file and url_env");
        }
        String shape = "must look like https://HOST/PATH, with no user or password";
        try {
            URI url = new URI(
                    hidden.map(Credential::value).or(() -> section.text("url")).orElseThrow());
            if (url.getHost() == null
                    || url.getUserInfo() != null
                    || url.getPort() > 65_535
                    || !String.valueOf(url.getScheme()).matches("https?")) {
                throw section.error("url", shape);
            }
            if (!section.flag("insecure", false)
                    && url.getScheme().equals("http")
                    && !AdapterChannels.isLoopback(url.getHost() + ":80")) {
                throw section.error(
                        "url", "is not on this machine, so use https, or add \"insecure: true\" to send in plaintext");
            }
            return url;
        } catch (URISyntaxException e) {
            throw section.error("url", shape);
        }
    }

    private static @Nullable SSLContext trust(Section section) {
        Path authorities = section.file("ca_file").orElse(null);
        try {
            return authorities == null ? null : new TlsFiles(authorities, null, null).sslContext();
        } catch (IOException e) {
            throw section.error("ca_file", String.valueOf(e.getMessage()));
        }
    }

    private static Set<Event.Kind> events(Section section) {
        List<Event.Kind> kinds = Arrays.asList(Event.Kind.values());
        return !section.has("events")
                ? ALARMS
                : section.texts("events").stream()
                        .map(word -> kinds.stream()
                                .filter(kind -> Documents.word(kind).equalsIgnoreCase(word))
                                .findFirst()
                                .orElseThrow(() -> section.error(
                                        "events",
                                        "\"" + word + "\" is not one of "
                                                + kinds.stream()
                                                        .map(Documents::word)
                                                        .collect(Collectors.joining(", ")))))
                        .collect(Collectors.toUnmodifiableSet());
    }
}

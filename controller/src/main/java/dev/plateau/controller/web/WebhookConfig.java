package dev.plateau.controller.web;

import dev.plateau.config.BadKey;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.Credential;
import dev.plateau.controller.event.Event;
import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
    private static final Set<Event.Kind> ALARMS = EnumSet.complementOf(EnumSet.of(Event.Kind.CYCLE, Event.Kind.YIELD));

    private record Keys(
            @Nullable String url,
            @Nullable Path urlFile,
            @Nullable String urlEnv,
            @Nullable Path secretFile,
            @Nullable String secretEnv,
            @Nullable Path caFile,
            @Nullable Set<Event.Kind> events,
            boolean insecure,
            Duration retryDelay) {}

    static Optional<WebhookConfig> read(Config config) {
        return config.section(
                "webhook",
                Keys.class,
                keys -> config.settings().path("webhook").isEmpty()
                        ? Optional.empty()
                        : Optional.of(new WebhookConfig(
                                url(keys),
                                Credential.of("secret", keys.secretFile(), keys.secretEnv()),
                                trust(keys.caFile()),
                                Objects.requireNonNullElse(keys.events(), ALARMS),
                                keys.retryDelay())));
    }

    private static URI url(Keys keys) {
        Credential hidden = Credential.of("url", keys.urlFile(), keys.urlEnv());
        if ((hidden == null) == (keys.url() == null)) {
            throw new BadKey("url", "give one of url, url_file and url_env");
        }
        String shape = "must look like https://HOST/PATH, with no user or password";
        try {
            URI url = new URI(hidden == null ? keys.url() : hidden.value());
            if (url.getHost() == null
                    || url.getUserInfo() != null
                    || url.getPort() > 65_535
                    || !String.valueOf(url.getScheme()).matches("https?")) {
                throw new BadKey("url", shape);
            }
            if (!keys.insecure()
                    && url.getScheme().equals("http")
                    && !AdapterChannels.isLoopback(url.getHost() + ":80")) {
                throw new BadKey(
                        "url", "is not on this machine, so use https, or add \"insecure: true\" to send in plaintext");
            }
            return url;
        } catch (URISyntaxException e) {
            throw new BadKey("url", shape);
        }
    }

    private static @Nullable SSLContext trust(@Nullable Path authorities) {
        try {
            return authorities == null ? null : new TlsFiles(authorities, null, null).sslContext();
        } catch (IOException e) {
            throw new BadKey("ca_file", String.valueOf(e.getMessage()));
        }
    }
}

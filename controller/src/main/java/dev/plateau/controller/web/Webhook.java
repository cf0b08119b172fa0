package dev.plateau.controller.web;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.plateau.controller.api.ApiJson;
import dev.plateau.controller.config.Credential;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.EventOutbox;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts events, in order, from a thread of its own: a slow or dead receiver never delays a cycle. */
final class Webhook implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    /** How soon it notices what another replica left behind. */
    private static final Duration POLL = Duration.ofSeconds(2);

    private static final int ATTEMPTS = 6;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration GRACE = Duration.ofSeconds(3);
    private static final String HMAC = "HmacSHA256";

    private record Target(WebhookConfig config, HttpClient client) {}

    private final EventOutbox outbox;
    private final Counter delivered;
    private final Counter lost;
    private final Thread sender = new Thread(this::run, "plateau-webhook");
    private volatile @Nullable Target target;
    private volatile boolean closing;
    private String sending = "";
    private String settled = "";
    private int attempts;

    Webhook(EventOutbox outbox, MeterRegistry registry) {
        this.outbox = outbox;
        delivered = counter(registry, "delivered");
        lost = counter(registry, "lost");
        sender.setDaemon(true);
        sender.start();
    }

    /** Without a configuration, no new event is kept and those that wait stay where they are. */
    void configure(Optional<WebhookConfig> config) {
        target = config.map(known -> {
                    HttpClient.Builder builder = HttpClient.newBuilder()
                            .version(HttpClient.Version.HTTP_1_1)
                            .connectTimeout(TIMEOUT);
                    return new Target(
                            known, (known.trust() == null ? builder : builder.sslContext(known.trust())).build());
                })
                .orElse(null);
        outbox.keep(config.map(WebhookConfig::events).orElse(Set.of()), () -> giveUp("too many are waiting already"));
    }

    /** Sends what it can in a moment. The rest waits in the store. */
    @Override
    public void close() {
        closing = true;
        outbox.wake();
        Uninterruptibles.joinUninterruptibly(sender, GRACE);
        sender.interrupt();
    }

    private void run() {
        try {
            while (true) {
                boolean last = closing;
                if (!sendNext()) {
                    if (last) {
                        return;
                    }
                    outbox.awaitNews(POLL);
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("Events that were not sent wait for the next start");
        }
    }

    /** Makes one attempt on the oldest event, and says whether there was one. */
    private boolean sendNext() throws InterruptedException {
        Target to = target;
        if (to == null) {
            return false;
        }
        try {
            Duration delay = to.config().retryDelay().multipliedBy(1L << attempts);
            EventOutbox.Turn turn =
                    outbox.next(TIMEOUT.multipliedBy(2).plus(delay)).orElse(null);
            if (turn == null) {
                return false;
            }
            attempts = turn.message().id().equals(sending) ? attempts + 1 : 1;
            sending = turn.message().id();
            if (turn.message().id().equals(settled)
                    || settles(to, request(to.config(), turn.message()), attempts >= ATTEMPTS)) {
                // Remembered, so that a store that cannot forget the event does not have it sent without end.
                settled = sending;
                attempts = 0;
                turn.remove().run();
            } else {
                Thread.sleep(delay.toMillis());
            }
            return true;
        } catch (RuntimeException e) {
            LOG.debug("The webhook cannot use the store", e);
            return false;
        }
    }

    /** Makes one attempt, and says whether it is the last. */
    private boolean settles(Target to, HttpRequest request, boolean lastChance) throws InterruptedException {
        String failure;
        boolean passing = true;
        try {
            HttpResponse<InputStream> response = to.client().send(request, HttpResponse.BodyHandlers.ofInputStream());
            // Unread, because a body has no deadline.
            response.body().close();
            int status = response.statusCode();
            if (status / 100 == 2) {
                delivered.increment();
                return true;
            }
            failure = "it answered " + status;
            passing = status >= 500 || status == 408 || status == 429;
        } catch (IOException e) {
            failure = e.toString();
        }
        if (passing && !lastChance) {
            return false;
        }
        giveUp(failure);
        return true;
    }

    private void giveUp(String why) {
        lost.increment();
        LOG.warn("An event did not reach the webhook: {}", why);
    }

    private static HttpRequest request(WebhookConfig config, EventOutbox.Message event) {
        record Body(
                String id,
                Event.Kind event,
                String domain,
                Instant at,
                String message,
                @Nullable Long cycle,
                int cellCount,
                List<String> cells) {}
        byte[] body = ApiJson.of(new Body(
                        event.id(),
                        event.kind(),
                        event.domain(),
                        event.at(),
                        event.text(),
                        event.cycle(),
                        event.cellCount(),
                        event.cells()))
                .getBytes(StandardCharsets.UTF_8);
        HttpRequest.Builder request = HttpRequest.newBuilder(config.url())
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        if (config.secret() != null) {
            request.header("Plateau-Signature", "sha256=" + signature(config.secret(), body));
        }
        return request.build();
    }

    private static String signature(Credential key, byte[] body) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(key.value().getBytes(StandardCharsets.UTF_8), HMAC));
            return HexFormat.of().formatHex(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has " + HMAC, e);
        }
    }

    private static Counter counter(MeterRegistry registry, String result) {
        return Counter.builder("plateau.webhook.events")
                .description("Events for the webhook.")
                .tag("result", result)
                .register(registry);
    }
}

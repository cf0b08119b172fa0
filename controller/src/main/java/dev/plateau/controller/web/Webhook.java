package dev.plateau.controller.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.plateau.controller.config.Credential;
import dev.plateau.controller.cycle.Event;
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
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts events, in order, from a thread of its own: a slow or dead receiver never delays a cycle. */
final class Webhook implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final int MAX_WAITING = 1000;
    private static final int MAX_CELLS = 100;
    private static final int ATTEMPTS = 6;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration GRACE = Duration.ofSeconds(3);
    private static final String HMAC = "HmacSHA256";

    private final WebhookConfig config;
    private final HttpClient client;
    private final Counter delivered;
    private final Counter lost;
    private final ExecutorService sender =
            new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), task -> {
                Thread thread = new Thread(task, "plateau-webhook");
                thread.setDaemon(true);
                return thread;
            });

    Webhook(WebhookConfig config, MeterRegistry registry) {
        this.config = config;
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT);
        client = (config.trust() == null ? builder : builder.sslContext(config.trust())).build();
        delivered = counter(registry, "delivered");
        lost = counter(registry, "lost");
    }

    void offer(Event event) {
        if (config.events().contains(event.kind())) {
            HttpRequest request = request(event);
            try {
                sender.execute(() -> deliver(request));
            } catch (RejectedExecutionException e) {
                giveUp(sender.isShutdown() ? "the controller is stopping" : MAX_WAITING + " are waiting already");
            }
        }
    }

    @Override
    public void close() {
        sender.shutdown();
        try {
            sender.awaitTermination(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        sender.shutdownNow().forEach(unsent -> giveUp("the controller is stopping"));
    }

    private void deliver(HttpRequest request) {
        try {
            for (int attempt = 1; !settles(request, attempt == ATTEMPTS); attempt++) {
                Thread.sleep(config.retryDelay().toMillis() << (attempt - 1));
            }
        } catch (InterruptedException e) {
            giveUp("the controller is stopping");
            Thread.currentThread().interrupt();
        }
    }

    /** Makes one attempt, and says whether it is the last. */
    private boolean settles(HttpRequest request, boolean lastChance) throws InterruptedException {
        String failure;
        boolean passing = true;
        try {
            HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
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
        LOG.warn("An event did not reach the webhook at {}: {}", config.url().getHost(), why);
    }

    private HttpRequest request(Event event) {
        List<String> cells = event.cells();
        ObjectNode json = Documents.object()
                .put("id", UUID.randomUUID().toString())
                .put("event", Documents.word(event.kind()))
                .put("domain", event.domain())
                .put("at", event.at().toString())
                .put("message", event.message())
                .put("cycle", event.cycle() == null ? null : event.cycle().number())
                .put("cell_count", cells.size())
                .set("cells", Documents.array(cells.subList(0, Math.min(cells.size(), MAX_CELLS)), TextNode::valueOf));
        byte[] body = json.toString().getBytes(StandardCharsets.UTF_8);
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

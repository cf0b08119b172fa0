package dev.plateau.adapter.o1.output.provmns;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plateau.config.Secret;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;

/** Sends HTTP requests, and holds all of them back for as long as the server's {@code Retry-After} asks. */
final class PacedClient {
    private static final int MAX_BODY_BYTES = 4 << 20;
    private static final int MAX_ATTEMPTS = 4;
    private static final Duration DEFAULT_PAUSE = Duration.ofSeconds(1);
    private static final Duration MAX_PAUSE = Duration.ofHours(1);

    private final HttpClient client;
    private final Optional<Secret> token;
    private final Duration timeout;
    private volatile Instant quietUntil = Instant.EPOCH;

    record Answer(int status, String body) {
        boolean succeeded() {
            return status / 100 == 2;
        }
    }

    PacedClient(SSLContext tls, Optional<Secret> token, Duration timeout) {
        // Redirects are not followed: they would take the token to a server that nobody configured.
        this.client =
                HttpClient.newBuilder().sslContext(tls).connectTimeout(timeout).build();
        this.token = token;
        this.timeout = timeout;
    }

    /** The server's answer, with the token blanked out of it in case the server echoes it. */
    Answer send(HttpRequest.Builder request) throws IOException {
        Optional<String> bearer = token.isPresent() ? Optional.of(token.get().revealToken()) : Optional.empty();
        bearer.ifPresent(value -> request.header("Authorization", "Bearer " + value));
        Instant deadline = Instant.now().plus(timeout);
        try {
            for (int attempt = 1; ; attempt++) {
                keepQuiet(deadline);
                ByteArrayOutputStream body = new ByteArrayOutputStream();
                HttpResponse<Void> response = exchange(request.build(), body);
                Optional<String> retryAfter = response.headers().firstValue("Retry-After");
                boolean busy = response.statusCode() == 429 || (response.statusCode() == 503 && retryAfter.isPresent());
                if (busy) {
                    pauseUntil(Instant.now()
                            .plus(retryAfter.map(PacedClient::pause).orElse(DEFAULT_PAUSE)));
                }
                if (!busy || attempt == MAX_ATTEMPTS) {
                    String text = body.toString(UTF_8);
                    Answer answer = new Answer(response.statusCode(), text);
                    return answer.succeeded() || bearer.isEmpty()
                            ? answer
                            : new Answer(answer.status(), text.replace(bearer.get(), "[token]"));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private synchronized void pauseUntil(Instant time) {
        if (time.isAfter(quietUntil)) {
            quietUntil = time;
        }
    }

    private void keepQuiet(Instant deadline) throws IOException, InterruptedException {
        for (Instant until = quietUntil; Instant.now().isBefore(until); until = quietUntil) {
            if (until.isAfter(deadline)) {
                throw new IOException(
                        "the server asked for no requests until " + until.truncatedTo(ChronoUnit.SECONDS));
            }
            Thread.sleep(Math.max(1, Duration.between(Instant.now(), until).toMillis()));
        }
    }

    private HttpResponse<Void> exchange(HttpRequest request, ByteArrayOutputStream body)
            throws IOException, InterruptedException {
        CompletableFuture<HttpResponse<Void>> pending = client.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> chunk.ifPresent(bytes -> {
                    if (body.size() + bytes.length > MAX_BODY_BYTES) {
                        throw new IllegalStateException("the answer is over " + (MAX_BODY_BYTES >> 20) + " MiB");
                    }
                    body.writeBytes(bytes);
                })));
        String server = request.uri().getAuthority();
        try {
            return pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new IOException("no answer from " + server + " within " + timeout.toMillis() + " ms", e);
        } catch (ExecutionException e) {
            throw new IOException("no answer from " + server + ": " + e.getCause(), e);
        } finally {
            pending.cancel(true);
        }
    }

    /** {@code Retry-After} is a number of seconds or a date (RFC 9110). */
    private static Duration pause(String retryAfter) {
        String text = retryAfter.strip();
        Duration asked;
        try {
            asked = text.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(text))
                    : Duration.between(Instant.now(), ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeException e) {
            asked = DEFAULT_PAUSE;
        }
        return asked.compareTo(MAX_PAUSE) > 0 ? MAX_PAUSE : asked;
    }
}

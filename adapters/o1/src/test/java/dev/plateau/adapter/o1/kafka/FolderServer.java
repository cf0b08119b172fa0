package dev.plateau.adapter.o1.kafka;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;

/** Serves a folder's files over HTTPS on loopback. */
public final class FolderServer implements AutoCloseable {
    /** Each request, as its target and its Authorization header. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    public final List<String> bodies = new CopyOnWriteArrayList<>();

    /** While it has statuses, each request takes one as its answer. */
    public final Deque<Integer> failures = new ConcurrentLinkedDeque<>();

    private final Path folder;
    private final HttpsServer server;

    /** {@code keys} holds {@code cert.pem} and {@code key.pem}. */
    public FolderServer(Path folder, Path keys) throws IOException {
        this.folder = folder;
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(
                new TlsFiles(null, keys.resolve("cert.pem"), keys.resolve("key.pem")).sslContext()));
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "https://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            bodies.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            Path file = folder.resolve(exchange.getRequestURI().getPath().substring(1));
            Integer failure = failures.poll();
            if (failure != null || !Files.exists(file)) {
                exchange.getResponseHeaders().set("Location", url() + "/elsewhere");
                exchange.sendResponseHeaders(failure == null ? 404 : failure, -1);
                return;
            }
            exchange.sendResponseHeaders(200, Files.size(file));
            Files.copy(file, exchange.getResponseBody());
        }
    }
}

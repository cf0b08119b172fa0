package dev.plateau.adapter.o1;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;

/** A ProvMnS producer on loopback, over real TLS, with one sector carrier under each managed element. */
public final class ProvMnsServer implements AutoCloseable {
    public static final String TOKEN = "token-of-the-test";

    private static final Pattern PATH =
            Pattern.compile("/ProvMnS/v1/ManagedElement=([^/]+)/GnbDuFunction=1/NrSectorCarrier=1");
    private static final char[] PASSWORD = "password".toCharArray();
    private static KeyStore keys;

    static {
        // Or every answer waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    public final Map<String, Integer> milliwatts = new ConcurrentHashMap<>();
    /** Each PATCH, as its content type and body. */
    public final List<String> patches = new CopyOnWriteArrayList<>();

    public final List<Instant> arrivals = new CopyOnWriteArrayList<>();
    /** While it has values, each request takes one and is answered with 429 and that Retry-After. */
    public final Deque<String> retryAfter = new ConcurrentLinkedDeque<>();

    public volatile boolean ignoresPatches;
    public volatile boolean takesOnlyJsonPatch;

    /** Other objects, by their path under the root. */
    public final Map<String, ObjectNode> objects = new ConcurrentHashMap<>();
    /** A PATCH of one of those whose body holds this text is refused. */
    public volatile String refusedText = "\0";

    /** The answer to a GET, around the object. */
    public volatile String envelope = "%s";

    private final HttpsServer server;
    private final boolean needsCertificate;

    /** Writes {@code cert.pem}, {@code key.pem} and {@code token} into the folder. One certificate serves both ends. */
    public ProvMnsServer(Path folder, Map<String, Integer> start, boolean needsCertificate) throws Exception {
        this.needsCertificate = needsCertificate;
        milliwatts.putAll(start);
        KeyStore store = writeCertificate(folder);
        Exports.write(folder.resolve("token"), TOKEN + "\n");
        KeyManagerFactory own = KeyManagerFactory.getInstance("SunX509");
        own.init(store, PASSWORD);
        TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
        trusted.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters chosen = tls.getDefaultSSLParameters();
                chosen.setNeedClientAuth(needsCertificate);
                parameters.setSSLParameters(chosen);
            }
        });
        server.createContext("/", this::handle);
        server.start();
    }

    /** Writes {@code cert.pem} and {@code key.pem}, for 127.0.0.1. */
    public static KeyStore writeCertificate(Path folder) throws Exception {
        KeyStore store = keys(folder);
        Exports.write(
                folder.resolve("cert.pem"),
                pem("CERTIFICATE", store.getCertificate("lab").getEncoded()));
        Exports.write(
                folder.resolve("key.pem"),
                pem("PRIVATE KEY", store.getKey("lab", PASSWORD).getEncoded()));
        return store;
    }

    public String url() {
        return "https://127.0.0.1:" + server.getAddress().getPort() + "/ProvMnS/v1";
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        arrivals.add(Instant.now());
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        String authorization = exchange.getRequestHeaders().getFirst("Authorization");
        Matcher path = PATH.matcher(exchange.getRequestURI().getRawPath());
        String id = path.matches() ? URLDecoder.decode(path.group(1), UTF_8) : "";
        String pause = retryAfter.poll();
        if (pause != null) {
            exchange.getResponseHeaders().add("Retry-After", pause);
            answer(exchange, 429, "{}");
        } else if (!needsCertificate && !("Bearer " + TOKEN).equals(authorization)) {
            answer(exchange, 401, "{\"error\":\"unknown " + authorization + "\"}");
        } else if (takesOnlyJsonPatch
                && String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"))
                        .contains("merge")) {
            patches.add("refused");
            answer(exchange, 415, "{}");
        } else if (body.contains(refusedText)) {
            answer(exchange, 400, "{}");
        } else if (objects.containsKey(exchange.getRequestURI().getPath().substring("/ProvMnS/v1/".length()))) {
            serve(exchange, objects.get(exchange.getRequestURI().getPath().substring("/ProvMnS/v1/".length())), body);
        } else if (!milliwatts.containsKey(id)) {
            answer(exchange, 404, "{}");
        } else if (exchange.getRequestMethod().equals("GET")) {
            answer(
                    exchange,
                    200,
                    envelope.formatted(
                            "{\"id\":\"1\",\"attributes\":{\"configuredMaxTxPower\":" + milliwatts.get(id) + "}}"));
        } else {
            patch(exchange, id, body);
        }
    }

    /** As RFC 6902 has it, a JSON Patch needs the parent to be there, and "replace" the member too. */
    private static void serve(HttpExchange exchange, ObjectNode object, String body) throws IOException {
        JsonNode patch = new ObjectMapper().readTree(body);
        if (patch.isObject()) {
            new ObjectMapper().readerForUpdating(object).readValue(patch);
        } else if (patch.isArray()) {
            JsonPointer path = JsonPointer.compile(patch.at("/0/path").asText());
            if (!object.at(path.head()).isObject()
                    || patch.at("/0/op").asText().equals("replace")
                            && object.at(path).isMissingNode()) {
                answer(exchange, 400, "{}");
                return;
            }
            ((ObjectNode) object.at(path.head())).set(path.last().getMatchingProperty(), patch.at("/0/value"));
        }
        answer(exchange, 200, object.toString());
    }

    private void patch(HttpExchange exchange, String id, String body) throws IOException {
        String type = exchange.getRequestHeaders().getFirst("Content-Type");
        patches.add(type + " " + body);
        JsonNode value = new ObjectMapper()
                .readTree(body)
                .at(type.contains("merge") ? "/attributes/configuredMaxTxPower" : "/0/value");
        if (!value.isInt() || value.asInt() > 400_000) {
            answer(exchange, 400, "{\"error\":{\"errorInfo\":\"out of range\"}}");
            return;
        }
        if (!ignoresPatches) {
            milliwatts.put(id, value.asInt());
        }
        answer(exchange, 200, "{}");
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, body.length());
        exchange.getResponseBody().write(body.getBytes(UTF_8));
        exchange.close();
    }

    private static synchronized KeyStore keys(Path folder) throws Exception {
        if (keys == null) {
            Path file = folder.resolve("lab.p12");
            List<String> command = new ArrayList<>(
                    List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", file.toString()));
            command.addAll(
                    List.of("-genkeypair -alias lab -keyalg EC -dname CN=lab -ext san=ip:127.0.0.1 -storepass password"
                            .split(" ")));
            assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
            keys = KeyStore.getInstance(file.toFile(), PASSWORD);
        }
        return keys;
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }
}

package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.plateau.controller.Rig;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookTest {
    private record Delivery(String signature, byte[] body) {
        JsonNode json() {
            try {
                return new ObjectMapper().readTree(body);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final List<Delivery> deliveries = new CopyOnWriteArrayList<>();
    private final Queue<Integer> refusals = new ConcurrentLinkedQueue<>();
    private HttpServer receiver;
    private Served served;

    static HttpServer receiver(HttpHandler handler) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", handler);
        server.start();
        return server;
    }

    static String urlOf(HttpServer receiver) {
        return "http://127.0.0.1:" + receiver.getAddress().getPort() + "/alarms";
    }

    @BeforeEach
    void serve(@TempDir Path folder) throws IOException {
        receiver = receiver(exchange -> {
            deliveries.add(new Delivery(
                    exchange.getRequestHeaders().getFirst("Plateau-Signature"),
                    exchange.getRequestBody().readAllBytes()));
            exchange.getResponseHeaders().add("Location", "/moved");
            exchange.sendResponseHeaders(refusals.isEmpty() ? 204 : refusals.remove(), -1);
            exchange.close();
        });
        Files.writeString(folder.resolve("secret"), "shared key\n");
        served = Served.of(new Rig(folder)
                .set("webhook", Map.of("url", urlOf(receiver), "secret_file", "secret", "retry_delay", "1ms")));
    }

    @AfterEach
    void stop() {
        served.close();
        receiver.stop(0);
    }

    @Test
    void aRollbackAndItsQuarantineArriveInOrderAndSigned() throws Exception {
        int cell = served.rig.firstToMove();
        served.rig.simulator.inject(cell, CellFault.COLLAPSES_ON_CHANGE);
        served.rig.cycles(2);
        awaitCount("delivered", 2);

        assertThat(deliveries)
                .extracting(delivery -> delivery.json().get("event").asText())
                .containsExactly("rollback", "quarantine");
        assertThat(deliveries.get(1).json().at("/cells/0").asText()).isEqualTo(served.rig.name(cell));
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec("shared key".getBytes(StandardCharsets.UTF_8), "HmacSHA256"));
        assertThat(deliveries.get(0).signature)
                .isEqualTo("sha256=" + HexFormat.of().formatHex(mac.doFinal(deliveries.get(0).body)));
    }

    @Test
    void aStallIsSentAgainUnderOneIdUntilItIsTaken() {
        refusals.addAll(List.of(503, 429));
        stall();
        awaitCount("delivered", 1);

        assertThat(deliveries)
                .hasSize(3)
                .extracting(Delivery::json)
                .containsOnly(deliveries.get(0).json());
        assertThat(deliveries.get(0).json().get("event").asText()).isEqualTo("stall");
    }

    @ParameterizedTest
    @CsvSource({"500, 6", "404, 1", "307, 1"})
    void anEventThatIsNotTakenIsCountedAsLost(int status, int attempts) {
        refusals.addAll(Collections.nCopies(10, status));
        stall();
        awaitCount("lost", 1);

        assertThat(deliveries).hasSize(attempts);
    }

    @Test
    void anEventOutlivesItsControllerAndKeepsItsId() {
        served.rig
                .controller()
                .liveConfig()
                .apply(
                        served.rig
                                .set("webhook", Map.of("url", urlOf(receiver), "retry_delay", "1h"))
                                .config(),
                        "test");
        refusals.add(503);
        stall();
        Rig.await("the first attempt", () -> deliveries.size() == 1);
        served.server.close();
        served.rig.stopController();

        served = Served.of(served.rig);

        awaitCount("delivered", 1);
        assertThat(deliveries)
                .hasSize(2)
                .extracting(Delivery::json)
                .containsOnly(deliveries.get(0).json());
    }

    private void stall() {
        served.rig.cycle();
        served.rig.adapters.get(0).inject(AdapterFault.STALLED_FEED);
        for (int period = 0; period < 6; period++) {
            served.rig.simulator.advance();
            served.rig.poll();
        }
    }

    private void awaitCount(String result, int count) {
        String line = "plateau_webhook_events_total{result=\"" + result + "\"} " + count;
        Rig.await(line, () -> served.get("/metrics").text().contains(line));
    }
}

package dev.plateau.cli.operate;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.controller.embed.EmbeddedController;
import dev.plateau.controller.web.OwnToken;
import dev.plateau.controller.web.Tokens;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A controller with no tokens in its configuration. */
class OwnTokenTest {
    @TempDir
    Path parent;

    private Path file;
    private AdapterServer adapter;
    private EmbeddedController controller;

    @BeforeEach
    void start() throws IOException {
        adapter = Simulator.builder(LiveController.smallNetwork())
                .build()
                .adapter()
                .serve();
        file = Files.createDirectory(parent.resolve("50% + more")).resolve("plateau.token");
        controller = EmbeddedController.start(configure("{port: 0}"));
    }

    @AfterEach
    void stop() {
        controller.close();
        adapter.close();
    }

    @Test
    void onlyHealthAndMetricsAreOpenAndTheCommandsFindTheToken() throws IOException {
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(file).hasContent(controller.token().orElseThrow());
        for (String path : List.of("healthz", "metrics")) {
            assertThat(call(path).getResponseCode()).as(path).isEqualTo(200);
        }
        for (String path : List.of("", "dashboard.js", "api/v1/domains", "api/v1/jobs")) {
            assertThat(call(path).getResponseCode()).as(path).isEqualTo(401);
        }

        assertThat(plateau("pause", "city", "--json", "--url", controller.dashboard())
                        .json()
                        .at("/pause/actor")
                        .asText())
                .isEqualTo("owner");

        Files.delete(file);
        CommandRun stranger = plateau("resume", "city", "--url", controller.dashboard());
        assertThat(stranger.exitCode()).isEqualTo(2);
        assertThat(stranger.err()).contains("run this as the owner of " + file);
    }

    @Test
    void itOutlivesARestartUnlessOthersCouldReadIt() throws IOException {
        String first = Files.readString(file);
        restart();
        assertThat(file).hasContent(first);

        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        restart();
        assertThat(Files.readString(file)).isNotEqualTo(first);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void configuredTokensReplaceItAndCloseTheMetrics() throws IOException {
        configure("{port: 0, tokens: {wall: {sha256: " + Tokens.digest(Tokens.generate()) + "}}}");
        plateau("reload", "--url", controller.dashboard());

        assertThat(plateau("status", "--url", controller.dashboard(), "--token-file", file)
                        .err())
                .contains("not one of this controller's");
        assertThat(call("metrics").getResponseCode()).isEqualTo(401);
    }

    @Test
    void aCommandSendsItToNoOtherServerEvenIfThatPassesTheProofOn() throws IOException {
        List<String> heard = new CopyOnWriteArrayList<>();
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.createContext("/", exchange -> {
            heard.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
            HttpURLConnection real = call("api/v1/caller");
            real.setRequestProperty(
                    OwnToken.CHALLENGE, exchange.getRequestHeaders().getFirst(OwnToken.CHALLENGE));
            for (String name : List.of(OwnToken.FILE, OwnToken.PROOF)) {
                exchange.getResponseHeaders().add(name, real.getHeaderField(name));
            }
            exchange.sendResponseHeaders(401, -1);
            exchange.close();
        });
        other.start();
        try {
            assertThat(plateau(
                                    "status",
                                    "--url",
                                    "http://127.0.0.1:" + other.getAddress().getPort())
                            .err())
                    .contains("answered 401");
            assertThat(heard).containsExactly("null");
        } finally {
            other.stop(0);
        }
    }

    private Path configure(String http) throws IOException {
        return Files.writeString(
                file.resolveSibling("plateau.yaml"),
                "adapters: {ran: {address: '%s'}}\ndomains: {city: {}}\nhttp: %s\n".formatted(adapter.address(), http));
    }

    private void restart() {
        controller.close();
        controller = EmbeddedController.start(file.resolveSibling("plateau.yaml"));
    }

    private HttpURLConnection call(String path) throws IOException {
        return (HttpURLConnection) controller.dashboard().resolve(path).toURL().openConnection();
    }
}

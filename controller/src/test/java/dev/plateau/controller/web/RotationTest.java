package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.Controller;
import dev.plateau.controller.Rig;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Page;
import dev.plateau.controller.store.PostgresSchema;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two running replicas on one PostgreSQL and one file, which changes under them. */
class RotationTest {
    private static final double TIGHT_STEP_DB = 0.5;

    @TempDir
    Path folder;

    @Test
    void aLimitATokenAndACertificateChangeWithNoMissedCycle() throws Exception {
        Identity oldIdentity = Identity.create(folder, "old", "EC");
        Identity newIdentity = Identity.create(folder, "new", "EC");
        String oldToken = Tokens.generate();
        String newToken = Tokens.generate();
        try (PostgresSchema schema = new PostgresSchema();
                Rig rig = new Rig(folder)) {
            install(oldIdentity, oldToken);
            Path file = configure(rig, schema, 2);
            try (Controller first = Controller.open(Config.read(file), rig.simulator.clock());
                    Controller second = Controller.open(Config.read(file), rig.simulator.clock());
                    WebServer firstWeb = WebServer.start(first);
                    WebServer secondWeb = WebServer.start(second)) {
                first.start();
                second.start();
                DomainView city = first.operations().view(Rig.DOMAIN);
                Rig.await(
                        "each runs a domain",
                        () -> first.operations().domains().stream()
                                        .map(DomainStatus::replica)
                                        .filter(Objects::nonNull)
                                        .distinct()
                                        .count()
                                == 2);
                String oldVersion = first.config().version();
                int periods = period(rig, city);

                install(newIdentity, newToken);
                String newVersion =
                        Config.read(configure(rig, schema, TIGHT_STEP_DB)).version();
                while (!first.config().version().equals(newVersion)
                        || !second.config().version().equals(newVersion)) {
                    assertThat(periods += period(rig, city)).isLessThan(2000);
                }
                rig.simulator.scaleTraffic(0.3);
                long firstAfter = city.status().lastCycle().number() + 1;
                periods += period(rig, city) + period(rig, city);

                List<CycleRecord> cycles =
                        city.cycles(Page.NEWEST, Page.MAX_ITEMS).items();
                assertThat(cycles).hasSize(periods).allMatch(cycle -> cycle.periodEnd() != null);
                assertThat(cycles)
                        .extracting(CycleRecord::configVersion)
                        .startsWith(newVersion)
                        .endsWith(oldVersion);
                assertThat(rig.written.stream().map(write -> write.epoch()).distinct())
                        .as("the lease never changed hands")
                        .hasSize(1);
                assertThat(city.writes(1)).anyMatch(write -> stepDb(write) > 2 * TIGHT_STEP_DB);
                assertThat(Stream.concat(city.writes(firstAfter).stream(), city.writes(firstAfter + 1).stream()))
                        .isNotEmpty()
                        .allMatch(write -> stepDb(write) <= TIGHT_STEP_DB + 1e-6);
                for (WebServer web : List.of(firstWeb, secondWeb)) {
                    assertThat(call(web, newIdentity, newToken)).isEqualTo(200);
                    assertThat(call(web, newIdentity, oldToken)).isEqualTo(401);
                    assertThatThrownBy(() -> call(web, oldIdentity, newToken))
                            .isInstanceOf(SSLHandshakeException.class);
                }
            }
        }
    }

    private static int period(Rig rig, DomainView city) {
        rig.simulator.advance();
        Instant end = rig.simulator.now();
        Rig.await("the period has its cycle", () -> {
            DomainStatus status = city.status();
            return status.lastCycle() != null && end.equals(status.lastCycle().periodEnd()) && status.openWrites() == 0;
        });
        return 1;
    }

    private static double stepDb(WriteRecord write) {
        return Math.abs(write.to() - write.from());
    }

    private void install(Identity identity, String token) throws IOException {
        Files.copy(identity.certificate(), folder.resolve("web.pem"), StandardCopyOption.REPLACE_EXISTING);
        Files.copy(identity.key(), folder.resolve("web.key"), StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(folder.resolve("noc.token"), token);
    }

    private Path configure(Rig rig, PostgresSchema schema, double maxStepDb) throws IOException {
        return Files.writeString(
                folder.resolve("plateau.yaml"), """
                adapters: {ran: {address: "%s"}}
                domains: {city: {mode: auto, poll: 50ms}, spare: {carriers: none}}
                policy: {goal: {objective: least-change}, outlook: {enabled: false}, limits: {min_sinr_db: off, dead_band_db: 0.1, max_step_db: %s, max_reversals: off}, verify: {max_traffic_loss: off}, data: {max_prediction_error: off}}
                store: {url: "%s", lease: 6s}
                http: {port: 0, tls: {cert_file: web.pem, key_file: web.key}, tokens: {noc: {token_file: noc.token}}}
                """.formatted(rig.servers.get(0).address(), maxStepDb, schema.url()));
    }

    private static int call(WebServer web, Identity trusted, String token) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(web.address().resolve(Served.CITY))
                .headers(Served.bearer(token))
                .build();
        return trusted.trustingClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }
}

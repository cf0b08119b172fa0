package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.store.PostgresSchema;
import dev.plateau.controller.store.StoreException;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A controller that cannot work must say so, and must work again once it can. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HealthTest {
    @TempDir
    Path folder;

    @Test
    void aSilencedDatabaseConnectionFailsTheStepInsteadOfHangingIt() throws IOException {
        try (PostgresSchema schema = new PostgresSchema();
                Wire wire = new Wire(URI.create(schema.url()).getPort());
                Rig rig = new Rig(folder)) {
            rig.set("store.url", schema.url().replaceFirst(":\\d+/", ":" + wire.port() + "/"))
                    .set("store.lease", "3s");
            Rig.await("the domain runs", () -> steps(rig));
            wire.silenceAt("INSERT INTO cycles");
            rig.simulator.advance();

            Rig.await(
                    "a step has timed out",
                    () -> !steps(rig) && rig.controller().operations().isStoreFailing());

            assertThat(rig.controller().operations().whyNotReady()).isPresent();
            assertThat(rig.written).isEmpty();
            Rig.await("it has recovered", () -> steps(rig) && !rig.written.isEmpty());
            assertThat(rig.controller().operations().whyNotReady()).isEmpty();
        }
    }

    @Test
    void aSilencedAdapterConnectionDelaysARollbackByOneTimeout() throws IOException {
        try (Rig rig = new Rig(folder);
                Wire wire = new Wire(rig.servers.get(0).port())) {
            rig.set("adapters.ran0", Map.of("address", "127.0.0.1:" + wire.port(), "timeout", "5s"));
            rig.simulator.inject(rig.firstToMove(), CellFault.COLLAPSES_ON_CHANGE);
            rig.cycle();
            wire.silenceOpenConnections();

            assertThat(rig.cycle().reason()).contains("did not answer");

            assertThat(rig.poll().orElseThrow().result()).isEqualTo(CycleRecord.Result.ROLLED_BACK);
            assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        }
    }

    @Test
    void aFailureWhileDecidingIsRecordedAndStillAllowsARestore() {
        try (Rig rig = new Rig(folder)) {
            rig.cycle();
            Jdbi.create("jdbc:sqlite:" + folder.resolve("plateau.db"))
                    .useHandle(handle -> handle.execute("UPDATE memories SET content = x'ff'"));

            assertThatThrownBy(rig::cycle).hasMessageContaining("damaged");
            assertThatThrownBy(rig::poll).hasMessageContaining("damaged");

            assertThat(rig.view().status().lastCycle().reason()).contains("damaged");
            assertThat(rig.view().status().lastCycle().number()).isEqualTo(2);
            assertThat(rig.alerts()).containsExactly(Alert.Kind.FAILING);
            assertThat(rig.events(Event.Kind.FAILURE)).hasSize(1);
            assertThat(rig.controller().operations().whyNotReady()).isPresent();
            rig.act().restore();
            rig.poll();
            assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        }
    }

    @Test
    void aPeriodThatComesTooLateToUseEndsNoStall() {
        try (Rig rig = new Rig(folder)) {
            rig.simulator.advance();
            rig.adapters.get(0).inject(AdapterFault.FUTURE_TIMESTAMPS);

            rig.simulator.advance(Duration.ofHours(2));

            for (int poll = 0; poll < 2; poll++) {
                rig.poll();
                assertThat(rig.alerts()).containsExactly(Alert.Kind.STALLED);
                rig.stopController();
            }
            assertThat(rig.events(Event.Kind.STALL)).hasSize(1);
        }
    }

    @Test
    void aStallIsTimedFromTheLastPeriodWhateverHasBeenInTheWaySince() {
        try (Rig rig = new Rig(folder)) {
            rig.cycle();
            rig.stopController();
            rig.adapters.get(0).inject(AdapterFault.FUTURE_TIMESTAMPS);

            rig.simulator.advance(Duration.ofHours(1));
            rig.poll();

            assertThat(rig.alerts()).containsExactly(Alert.Kind.STALLED);
        }
    }

    @Test
    void anErrorDoesNotEndADomainsThread() {
        try (Rig rig = new Rig(folder).set("domains.city.poll", "20ms")) {
            AtomicBoolean thrown = new AtomicBoolean();
            rig.controller().listen(event -> {
                if (!thrown.getAndSet(true)) {
                    throw new StackOverflowError();
                }
            });
            rig.controller().start();
            rig.simulator.advance();
            Rig.await(
                    "the failure is told", () -> !rig.events(Event.Kind.FAILURE).isEmpty());

            rig.advanceAndAwaitCycle();

            assertThat(rig.events(Event.Kind.FAILURE).get(0).message()).contains("StackOverflowError");
            Rig.await(
                    "it is ready again",
                    () -> rig.controller().operations().whyNotReady().isEmpty());
        }
    }

    @Test
    void aStuckDomainAlertsAndPassesToAnotherReplica() {
        Semaphore freed = new Semaphore(0);
        try (PostgresSchema schema = new PostgresSchema();
                Rig rig = new Rig(folder)) {
            rig.set("store", Map.of("url", schema.url(), "lease", "3s", "stuck_after", "3s"))
                    .set("domains.city.poll", "20ms");
            rig.controller().listen(event -> {
                if (event.kind() == Event.Kind.CYCLE) {
                    freed.acquireUninterruptibly();
                }
            });
            rig.controller().start();
            rig.simulator.advance();
            try {
                Rig.await(
                        "it has given the domain up",
                        () -> rig.alerts().containsAll(List.of(Alert.Kind.FAILING, Alert.Kind.NOT_RUNNING)));
                assertThat(rig.controller().operations().whyNotReady()).isPresent();
                rig.set("store", Map.of("url", schema.url()));
                try (Controller second = Controller.open(rig.config(), rig.simulator.clock())) {
                    second.start();
                    rig.advanceAndAwaitCycle();
                    assertThat(rig.alerts()).doesNotContain(Alert.Kind.FAILING, Alert.Kind.NOT_RUNNING);
                    assertThat(rig.controller().operations().whyNotReady()).isPresent();
                }
            } finally {
                freed.release(1000);
            }
        }
    }

    private static boolean steps(Rig rig) {
        try {
            rig.poll();
            return true;
        } catch (StoreException e) {
            return false;
        }
    }
}

package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.PostgresSchema;
import dev.plateau.controller.store.StoreException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two replicas on one PostgreSQL. */
class ReplicasTest {
    @TempDir
    Path folder;

    @Test
    void shareTheDomainsActOnEachOthersRequestsAndTakeOverFromOneThatLeaves() {
        try (PostgresSchema schema = new PostgresSchema();
                Rig rig = new Rig(folder)) {
            rig.set("store", Map.of("url", schema.url(), "lease", "6s"))
                    .set("domains.city.poll", "50ms")
                    .set("domains.spare", Map.of("carriers", "none"));
            Operations operations = rig.controller().operations();
            rig.controller().start();
            rig.simulator.advance();
            Rig.await("the first replica has written", () -> !rig.written.isEmpty());

            try (Controller second = Controller.open(rig.config(), rig.simulator.clock())) {
                second.start();
                Rig.await(
                        "each has one domain",
                        () -> operations.domains().stream()
                                        .map(DomainStatus::replica)
                                        .filter(Objects::nonNull)
                                        .distinct()
                                        .count()
                                == 2);
                second.operations().act(Rig.DOMAIN, "operator").restore();
                Rig.await(
                        "the other replica has restored",
                        () -> !rig.view().status().restoring());
                assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);

                rig.stopController();
                second.operations().act(Rig.DOMAIN, "operator").resume();
                rig.simulator.advance();

                Rig.await(
                        "the second replica writes", () -> !Arrays.equals(rig.simulator.powersDbm(), rig.baselineDbm));
                assertThat(rig.written.get(rig.written.size() - 1).epoch())
                        .isGreaterThan(rig.written.get(0).epoch());
            }
        }
    }

    @Test
    void writeNothingMoreOnceTheStoreFailsInTheMiddleOfAMove() {
        try (PostgresSchema schema = new PostgresSchema();
                Rig rig = new Rig(folder)) {
            rig.set("store.url", schema.url()).serve("ran0", AlteredRan.oneSetpointAtATime(rig.adapters.get(0)));
            rig.simulator.onWrite(write -> schema.execute("ALTER TABLE IF EXISTS leases RENAME TO gone"));

            assertThatThrownBy(rig::cycle).isInstanceOf(StoreException.class);
            assertThatThrownBy(rig::cycle).isInstanceOf(StoreException.class);
            assertThat(rig.written).hasSize(1);
        }
    }

    @Test
    void aSuccessorFinishesTheMoveOfAReplicaThatLostItsLeaseHalfWay() {
        try (PostgresSchema schema = new PostgresSchema();
                Rig rig = new Rig(folder)) {
            rig.set("store.url", schema.url()).serve("ran0", AlteredRan.oneSetpointAtATime(rig.adapters.get(0)));
            rig.simulator.onWrite(write -> schema.execute("UPDATE leases SET expires_at = 0 WHERE epoch = "
                    + rig.written.get(0).epoch()));
            assertThatThrownBy(rig::cycle).isInstanceOf(StoreException.LeaseLost.class);

            try (Controller successor =
                    Controller.open(rig.set("store.lease", "1h").config(), rig.simulator.clock())) {
                successor.step(Rig.DOMAIN);
                rig.simulator.advance();
                assertThat(rig.poll()).isEmpty();
            }

            assertThat(rig.view().writes(1))
                    .hasSameSizeAs(rig.written)
                    .allMatch(write -> write.status() == WriteRecord.Status.APPLIED);
            assertThat(rig.written.subList(1, rig.written.size()))
                    .isNotEmpty()
                    .allMatch(write -> write.epoch() > rig.written.get(0).epoch());
        }
    }
}

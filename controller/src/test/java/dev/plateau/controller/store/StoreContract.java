package dev.plateau.controller.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.Rig;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.config.StoreConfig;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.operate.Page;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a store must do, whichever database it is in. */
abstract class StoreContract {
    static final Instant NOON = Instant.parse("2025-01-06T12:00:00Z");
    static final String CITY = Rig.DOMAIN;
    static final Duration LONG = Duration.ofHours(1);

    @TempDir
    Path folder;

    Store store;
    Lease lease;

    /** The keys of the store section that say where the store is. */
    abstract Map<String, Object> location();

    StoreConfig config(Map<String, Object> location) {
        Map<String, Object> keys = new HashMap<>(location);
        keys.putAll(Map.of("keep_cycles", 10, "keep_audit_entries", 10, "replay_megabytes", 0.001));
        return Config.of(
                        Map.of(
                                "adapters",
                                Map.of("ran", Map.of("address", "localhost:1")),
                                "domains",
                                Map.of(CITY, Map.of()),
                                "store",
                                keys),
                        folder)
                .store();
    }

    void open() {
        store = new Store(config(location()));
        lease = take(store, LONG).orElseThrow();
    }

    static Optional<Lease> take(Store taker, Duration length) {
        return taker.lease(leases -> leases.take(CITY, taker.holder(), length, Duration.ZERO));
    }

    @Test
    void keepsEveryBitOfABaselineAndEveryCharacterOfAName() {
        String name = "007'; DROP TABLE cells; -- :x ? \\ é漢😀";
        store.write(lease, tables -> enrol(tables, name, Math.nextUp(43.1)));

        try (Store reopened = new Store(store.config())) {
            assertThat(reopened.<List<Setting>>read(
                            tables -> tables.settings(CITY).all()))
                    .containsExactly(power(name, Math.nextUp(43.1)));
        }
    }

    @Test
    void aTransactionThatFailsLeavesNothing() {
        assertThatThrownBy(() -> store.write(lease, tables -> {
                    enrol(tables, "A", 43);
                    tables.cycles(CITY).add(cycle(1));
                    tables.cycles(CITY).add(cycle(1));
                }))
                .isInstanceOf(StoreException.class);

        assertThat(store.<Integer>read(tables -> tables.cells(CITY).count())).isZero();
    }

    @Test
    void aLeaseIsExclusiveUntilItExpiresAndItsSuccessorFencesIt() {
        try (Store other = new Store(store.config())) {
            assertThat(take(other, LONG)).isEmpty();
            store.lease(leases -> leases.renew(store.holder(), Duration.ofSeconds(-1)));
            assertThatThrownBy(() -> store.write(lease, tables -> {})).isInstanceOf(StoreException.LeaseLost.class);

            Lease successor = take(other, LONG).orElseThrow();

            assertThat(successor.epoch()).isGreaterThan(lease.epoch());
            assertThat(store.<List<Lease>>lease(leases -> leases.renew(store.holder(), LONG)))
                    .isEmpty();
            assertThatThrownBy(() -> store.write(lease, tables -> {})).isInstanceOf(StoreException.LeaseLost.class);
        }
    }

    @Test
    void ofManyWhoAskAtOnceOneGetsTheLease() {
        store.lease(leases -> leases.release(lease));
        ExecutorService threads = Executors.newFixedThreadPool(8);

        List<CompletableFuture<Optional<Lease>>> attempts = IntStream.range(0, 8)
                .mapToObj(taker -> CompletableFuture.supplyAsync(
                        () -> store.lease(leases -> leases.take(CITY, "taker" + taker, LONG, Duration.ZERO)), threads))
                .toList();

        assertThat(attempts.stream().map(CompletableFuture::join).flatMap(Optional::stream))
                .hasSize(1);
        threads.shutdown();
    }

    @Test
    void retentionKeepsTheNewestCyclesEveryBaselineAndAnyOpenWrite() {
        store.write(lease, tables -> {
            enrol(tables, "A", 43);
            enrol(tables, "open", 43);
            tables.writes(CITY).insert(List.of(write(1, "open")));
            for (long number = 1; number <= 25; number++) {
                tables.cycles(CITY).add(cycle(number));
                tables.writes(CITY).insert(List.of(write(number, "A").closed(WriteRecord.Status.APPLIED, "")));
                tables.replayParts(CITY).add(number, 1, new byte[200]);
                tables.replayParts(CITY).add(number, 0, new byte[100]);
                tables.audit().add(NOON, "someone", CITY, "pause", null, "");
                tables.retention(store.config()).trim(CITY, number);
            }

            assertThat(tables.cycles(CITY).before(Long.MAX_VALUE, 100))
                    .hasSize(10)
                    .startsWith(cycle(25))
                    .endsWith(cycle(16));
            assertThat(tables.writes(CITY).ofCycle(15)).isEmpty();
            assertThat(tables.writes(CITY).ofCell("A", tables.writes(CITY).firstIdFrom(20), 100))
                    .extracting(WriteRecord::cycle)
                    .containsExactly(19L, 18L, 17L, 16L);
            assertThat(tables.writes(CITY).open())
                    .usingRecursiveFieldByFieldElementComparatorIgnoringFields("id")
                    .containsExactly(write(1, "open"));
            assertThat(tables.replayParts(CITY).cycles()).containsExactly(23L, 24L, 25L);
            assertThat(tables.audit().before(CITY, Long.MAX_VALUE, 100)).hasSize(10);
            assertThat(tables.cells(CITY).count()).isEqualTo(2);
        });
    }

    @Test
    void readsOneCellOutOfFramesOfAnySize() {
        Frame.Point point =
                new Frame.Point(Map.of("power", new Frame.Step(43, 41), "tilt", new Frame.Step(4, 5)), 0.5, Double.NaN);
        Frame grown = new Frame(List.of("power", "offset", "tilt"), 3);
        grown.put(2, point);
        store.write(lease, tables -> {
            tables.cycles(CITY).add(cycle(1));
            tables.cycles(CITY).addFrame(1, new Frame(List.of("power"), 1), List.of());
            tables.cycles(CITY).add(cycle(2));
            tables.cycles(CITY).addFrame(2, grown, List.of());

            assertThat(tables.cycles(CITY).points(2, Long.MAX_VALUE, 10))
                    .extracting(Cycles.CellPoint::point)
                    .containsExactly(point, Frame.Point.UNKNOWN);
        });
    }

    @Test
    void aProposalIsDecidedOnce() {
        store.write(lease, tables -> {
            Proposals proposals = tables.proposals(CITY);
            proposals.add(new Proposal(
                    7,
                    NOON,
                    Proposal.Status.OPEN,
                    null,
                    "",
                    0.9,
                    0.8,
                    Purpose.PLAN,
                    List.of(new Change("power", "A", 43, 41))));

            assertThat(proposals.markWritten(7)).isFalse();
            assertThat(proposals.approve(7, "first")).isTrue();
            assertThat(proposals.approve(7, "second")).isFalse();
            assertThat(proposals.markWritten(7)).isTrue();
            assertThat(proposals.reject(7, "second")).isFalse();
            assertThat(proposals.find(7).orElseThrow().actor()).isEqualTo("first");
        });
    }

    @Test
    void refusesAStoreFromANewerVersion() {
        store.transact(tables ->
                tables.handle.execute("UPDATE flyway_schema_history SET version = '999' WHERE version = '1'"));

        try (Store older = new Store(store.config())) {
            assertThatThrownBy(() -> older.lease(Leases::current)).hasMessageContaining("newer Plateau");
        }
    }

    @Test
    void theSchemasVersionAndTablesAreThoseOfTheMigrations() {
        assertThat(store.<Integer>read(tables -> tables.handle
                        .createQuery("SELECT count(*) FROM flyway_schema_history WHERE version IS NOT NULL")
                        .mapTo(int.class)
                        .one()))
                .isEqualTo(Schema.VERSION);
        assertThat(store.<List<String>>read(tables -> tables.handle
                        .queryMetadata(metadata -> metadata.getTables(
                                null, tables.handle.getConnection().getSchema(), "%", new String[] {"TABLE"}))
                        .map(row -> row.getColumn("TABLE_NAME", String.class))
                        .list()))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(Schema.TABLES.stream(), Stream.of("replicas", "flyway_schema_history"))
                                .toList());
    }

    @Test
    void aBackupTakenWhileRunningCanReplayAndRestore() throws IOException {
        store.lease(leases -> leases.release(lease));
        try (Rig rig = new Rig(folder)) {
            rig.set("store", new HashMap<>(location())).cycles(2);
            rig.act().exclude(rig.name(0), "works on the mast");
            StoreCopy.backUp(store, folder.resolve("backup.db"));
            assertThatThrownBy(() -> StoreCopy.backUp(store, folder.resolve("backup.db")))
                    .hasMessageContaining("never replaces");

            assertCarriesOnFrom(rig, Map.of("file", "backup.db"));
        }
    }

    @Test
    void aControllerCarriesOnFromASqliteStoreThatWasMovedHere() {
        store.transact(tables -> tables.handle.execute("DELETE FROM leases"));
        try (Rig rig = new Rig(folder);
                Store old = new Store(config(Map.of("file", "old.db")))) {
            rig.set("store.file", "old.db").cycles(2);
            rig.act().exclude(rig.name(0), "works on the mast");
            assertThatThrownBy(() -> StoreCopy.move(old, store)).hasMessageContaining("in use by another controller");
            rig.stopController();

            StoreCopy.move(old, store);

            assertThatThrownBy(() -> StoreCopy.move(old, store)).hasMessageContaining("already holds data");
            assertCarriesOnFrom(rig, location());
        }
    }

    private static void assertCarriesOnFrom(Rig rig, Map<String, Object> location) {
        List<CycleRecord> cycles = rig.view().cycles(Page.NEWEST, 10).items();
        List<CellStatus> cells = rig.view().cells();
        rig.stopController();
        rig.set("store", new HashMap<>(location));

        assertThat(rig.view().cycles(Page.NEWEST, 10).items()).hasSize(2).isEqualTo(cycles);
        assertThat(rig.view().cells()).isEqualTo(cells);
        assertThat(rig.view().replay(2, false).agrees()).isTrue();
        assertThat(rig.simulator.powersDbm()).isNotEqualTo(rig.baselineDbm);
        rig.act().restore();
        rig.poll();
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(rig.controller().operations().audit(CITY, Page.NEWEST, 10).items())
                .extracting(AuditEntry::action)
                .containsExactly("restore", "exclude");
    }

    static void enrol(Tables tables, String name, double powerDbm) {
        tables.cells(CITY).save(List.of(new ManagedCell(name, tables.cells(CITY).nextSlot(), "ran")));
        tables.settings(CITY).save(List.of(power(name, powerDbm)));
    }

    private static Setting power(String cell, double powerDbm) {
        return Setting.firstSeen(
                Address.of("power", cell),
                LeverName.of(Lever.POWER),
                new Reading(powerDbm, Double.NaN, 0.001, null, false),
                NOON);
    }

    private WriteRecord write(long cycle, String cell) {
        return WriteRecord.of(Intent.of(power(cell, 43), 41), cycle, Purpose.PLAN, lease.epoch(), NOON);
    }

    private static CycleRecord cycle(long number) {
        return new CycleRecord(
                CITY,
                number,
                NOON,
                NOON.minusSeconds(900),
                NOON,
                Mode.AUTO,
                CycleRecord.Result.MOVED,
                "Why.",
                0.9,
                null,
                0.95,
                1,
                0,
                5,
                List.of(new Ruling("step-cap", false, "Because.")),
                "1a2b");
    }
}

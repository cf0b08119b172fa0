package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.store.StoreException;
import dev.plateau.model.lever.Lever;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for a write of power holds for one of any lever. Offsets alone move here. */
class OneWritePathTest {
    @TempDir
    Path folder;

    private final AtomicInteger requests = new AtomicInteger();
    private Rig rig;

    @BeforeEach
    void serve() {
        rig = new Rig(folder).set("policy.levers", List.of("offset"));
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void aPauseStopsTheNextRequestSplitsNoPairAndTheRestIsUndoneOnResuming() {
        afterTheFirstRequest(() -> rig.act().pause());

        rig.cycle();
        rig.poll();

        assertThat(requests).hasValue(1);
        assertThat(shiftsDb())
                .hasSize(2)
                .satisfies(pair -> assertThat(pair.get(0)).isEqualTo(-pair.get(1)));
        assertThat(rig.alerts()).contains(Alert.Kind.UNDO_OWED);
        rig.act().resume();
        rig.poll();
        assertThat(shiftsDb()).isEmpty();
        assertThat(rig.view().status()).matches(status -> status.alerts().isEmpty() && status.cellsOffBaseline() == 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE leases SET holder = 'another'",
                "CREATE TRIGGER no_room BEFORE UPDATE ON writes BEGIN SELECT RAISE(FAIL, 'full'); END"
            })
    void nothingMoreIsSentWithoutTheLeaseOrAStoreThatTakesWrites(String mishap) {
        afterTheFirstRequest(() -> {
            try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("plateau.db"));
                    Statement sql = database.createStatement()) {
                sql.execute(mishap);
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        });

        assertThatThrownBy(rig::cycle).isInstanceOf(StoreException.class);

        assertThat(requests).hasValue(1);
    }

    @Test
    void holdDownCountsAMoveOfOffsets() {
        rig.set("policy.limits.hold_down_cycles", 5)
                .set("policy.limits.max_step_db", 1)
                .cycle();
        List<String> moved = shiftedCells();

        CycleRecord next = rig.cycle();

        assertThat(next.rulings()).extracting(Ruling::guard).contains("hold-down");
        assertThat(moved)
                .isNotEmpty()
                .allMatch(cell -> Math.abs(rig.view()
                                .cell(cell)
                                .lever(Lever.OFFSET)
                                .orElseThrow()
                                .value())
                        == 1);
    }

    @Test
    void theReversalLockCountsThemToo() {
        rig.set("policy.limits.max_reversals", 1)
                .set("policy.goal.trigger_load", "off")
                .set("policy.goal.objective", "overload")
                .set("policy.data.max_prediction_error", "off")
                .set("policy.verify.max_traffic_loss", "off")
                .set("policy.verify.max_load_rise", "off")
                .cycle();
        // The crowd leaves the cells that gave users up, for those that took them.
        List<String> relieved = rig.view().cells().stream()
                .filter(cell -> cell.lever(Lever.OFFSET).orElseThrow().value() < 0)
                .map(CellStatus::name)
                .toList();
        IntStream.range(0, rig.baselineDbm.length)
                .forEach(cell -> rig.simulator.scaleTraffic(cell, relieved.contains(rig.name(cell)) ? 0.4 : 1.3));

        assertThat(rig.cycles(4).stream().flatMap(cycle -> cycle.rulings().stream()))
                .extracting(Ruling::guard)
                .contains("reversal-lock");
    }

    @Test
    void shadowHistoryAndReplayShowThem() {
        long cycle = rig.set("domains.city.mode", "shadow").cycle().number();

        assertThat(rig.view().plannedChanges(cycle))
                .isNotEmpty()
                .allMatch(change -> change.lever().equals("offset"))
                .isEqualTo(rig.view().replay(cycle, false).replayed().changes());
        assertThat(shiftsDb()).isEmpty();
    }

    @Test
    void anEnvelopeCanCoverThem() {
        rig.set("domains.city.mode", "approve").cycle();
        rig.act()
                .schedule(new CalendarRequest(
                        CalendarEntry.Kind.ENVELOPE,
                        null,
                        null,
                        Duration.ofDays(1),
                        "agreed",
                        List.of("C*"),
                        List.of(),
                        null,
                        null,
                        Map.of("offset", new CalendarEntry.Leeway(1, 0))));

        assertThat(rig.cycle().result()).isEqualTo(Result.MOVED);

        assertThat(shiftsDb()).isNotEmpty().allMatch(shiftDb -> Math.abs(shiftDb) == 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 12})
    void noCellIsLeftWithMoreThanSixteenOffsetsCountingTheOperatorsOwn(int own) {
        int cell = rig.busiest();
        List<Integer> neighbours = rig.simulator.neighbours(cell);
        assertThat(neighbours).hasSizeGreaterThan(16);
        neighbours
                .subList(neighbours.size() - own, neighbours.size())
                .forEach(far -> rig.simulator.setOffset(cell, far, -1));
        AtomicInteger most = new AtomicInteger();
        rig.simulator.onOffsetWrite(write ->
                most.accumulateAndGet(rig.simulator.offsetsDb(write.cell()).size(), Math::max));

        rig.cycles(3);

        assertThat(most).hasValue(16);
    }

    @Test
    void aShiftedCellThatLeavesTheNetworkHoldsUpNoOther() {
        Set<String> gone = ConcurrentHashMap.newKeySet();
        rig.serve("ran0", new AlteredRan(rig.adapters.get(0)) {
            @Override
            public List<CellInfo> cells() throws IOException {
                return super.cells().stream()
                        .filter(cell -> !gone.contains(cell.getCellId()))
                        .toList();
            }

            @Override
            public List<Relation> relations(List<String> cellIds) throws IOException {
                return super.relations(cellIds).stream()
                        .filter(relation -> !gone.contains(relation.getNeighbourId()))
                        .toList();
            }
        });
        rig.cycle();

        gone.add(shiftedCells().get(0));

        assertThat(rig.cycles(2)).noneMatch(cycle -> cycle.reason().contains("Still owed"));
    }

    /** The adapter takes one pair in a request. */
    private void afterTheFirstRequest(Runnable mishap) {
        rig.serve("ran0", new AlteredRan(rig.adapters.get(0)) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder()
                        .setMaxSetpointsPerRequest(3)
                        .build();
            }

            @Override
            public List<SetpointResult> writeOffsets(SetOffsetsRequest request) throws IOException {
                if (requests.incrementAndGet() == 1) {
                    mishap.run();
                }
                return super.writeOffsets(request);
            }
        });
    }

    private List<Integer> shiftsDb() {
        return rig.offsetsDb().stream().flatMap(cell -> cell.values().stream()).toList();
    }

    private List<String> shiftedCells() {
        return rig.view().cells().stream()
                .filter(cell -> cell.lever(Lever.OFFSET).orElseThrow().isMoved())
                .map(CellStatus::name)
                .toList();
    }
}

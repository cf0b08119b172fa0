package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import dev.plateau.sim.scenario.Sites;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the loop puts radios to sleep and wakes them, on one site with hourly periods. The simulator is the judge. */
class SleepingTest {
    private static final Sites ONE_SITE = new Sites().sites(1).seed(11);

    @TempDir
    Path folder;

    private Rig rig;

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void radiosSleepAtNightAndAreAwakeBeforeTheyAreNeeded() {
        untilTheSecondNight();
        Simulator idle = simulator();
        idle.advance(Duration.between(idle.now(), rig.simulator.now()));
        double savedWattHours = 0;

        for (int hour = 0; hour < 22; hour++) {
            Truth with = rig.simulator.advance();
            Truth without = idle.advance();
            rig.poll();
            savedWattHours += Arrays.stream(without.watts()).sum()
                    - Arrays.stream(with.watts()).sum();
            assertThat(with.peak()).as("hour " + hour).isLessThanOrEqualTo(Math.max(0.9, without.peak() + 0.02));
            assertThat(with.unservedUsers()).isLessThanOrEqualTo(without.unservedUsers());
        }

        assertThat(savedWattHours).isGreaterThan(500);
        assertThat(rig.events(Event.Kind.QUARANTINE)).isEmpty();
        assertThat(rig.events(Event.Kind.ROLLBACK)).isEmpty();
        assertThat(rig.alerts()).isEmpty();
    }

    @Test
    void aCoverThatFillsWakesItsSector() {
        int sleeper = untilTheSecondNight();

        rig.simulator.scaleTraffic(8);

        assertThat(rig.cycle().reason()).contains("Waking", "is filling");
        assertThat(rig.simulator.state(sleeper)).isEqualTo(CellState.CELL_STATE_ON);
    }

    @Test
    void aCoverThatFallsSilentWakesItsSector() {
        int sleeper = untilTheSecondNight();

        rig.simulator.inject(rig.simulator.coveringCell(sleeper), CellFault.MISSING_COUNTERS);

        assertThat(rig.cycle().reason()).contains("Waking", "has no usable data");
        assertThat(rig.simulator.state(sleeper)).isEqualTo(CellState.CELL_STATE_ON);
    }

    @Test
    void anEventWakesEveryRadioOfOursAndNoneOfSomeoneElses() {
        untilTheSecondNight();
        List<Integer> ours = asleep();
        int theirs = IntStream.range(0, rig.baselineDbm.length)
                .filter(cell -> !ours.contains(cell))
                .max()
                .orElseThrow();
        rig.simulator.setState(theirs, CellState.CELL_STATE_ASLEEP);

        rig.act()
                .schedule(new CalendarRequest(
                        CalendarEntry.Kind.EVENT,
                        null,
                        null,
                        Duration.ofHours(6),
                        "fair",
                        List.of("*"),
                        List.of(),
                        1.1,
                        null,
                        Map.of()));
        rig.simulator.advance();
        rig.poll();
        rig.cycles(2);

        assertThat(asleep()).containsExactly(theirs);
    }

    /** Returns a cell that sleeps. None does until a whole day has been seen. */
    private int untilTheSecondNight() {
        rig = new Rig(folder, simulator(), 1)
                .set("policy.outlook.enabled", true)
                .set("policy.goal.objective", "overload")
                .set("policy.levers", List.of("sleep"));
        rig.cycles(23);
        assertThat(asleep()).isEmpty();
        List<CycleRecord> night = rig.cycles(4);
        assertThat(asleep())
                .as(night.stream().map(CycleRecord::reason).toList().toString())
                .isNotEmpty();
        return asleep().get(0);
    }

    private List<Integer> asleep() {
        return IntStream.range(0, rig.baselineDbm.length)
                .filter(cell -> rig.simulator.state(cell) == CellState.CELL_STATE_ASLEEP)
                .boxed()
                .toList();
    }

    private static Simulator simulator() {
        return Simulator.builder(ONE_SITE)
                .realism(Realism.exact().dailyTraffic(true).build())
                .periodLength(Duration.ofHours(1))
                .build();
    }
}

package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.config.OnOffDays;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.operate.MeasuredGain;
import dev.plateau.controller.store.CellMeans.Counter;
import dev.plateau.controller.store.MeasuredHours.Hour;
import dev.plateau.controller.store.PostgresSchema;
import dev.plateau.controller.store.Store;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.Kpi;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import dev.plateau.solver.assessment.EffectText;
import dev.plateau.solver.assessment.Measure;
import dev.plateau.solver.assessment.MeasuredEffect;
import dev.plateau.solver.assessment.Phase;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On and off days in the loop, over real sockets. The simulator's own powers and loads are the judge. */
class OnAndOffDaysTest {
    private static final OnOffDays DRAW = new OnOffDays(true, 7, LocalTime.MIDNIGHT, ZoneOffset.UTC, 14);
    private static final LocalDate MONDAY = LocalDate.of(2026, 1, 5);
    private static final Duration QUARTER = Duration.ofMinutes(15);

    /** The start of an off day that lies between two on days. */
    private static final Instant OFF = DRAW.startOf(Stream.iterate(MONDAY, day -> day.plusDays(1))
            .filter(day -> DRAW.isOn(day.minusDays(1)) && !DRAW.isOn(day) && DRAW.isOn(day.plusDays(1)))
            .findFirst()
            .orElseThrow());

    @TempDir
    Path folder;

    private Rig rig;

    @AfterEach
    void stop() {
        if (rig != null) {
            rig.close();
        }
    }

    @Test
    void anOffDayStepsPowersAndOffsetsBackEvenIntoOverloadAndControlResumesAfterIt() {
        serve(OFF.minus(Duration.ofHours(20)), Duration.ofHours(4), Realism.exact());
        rig.set("policy.limits.max_offset_db", 3).set("policy.limits.max_step_db", 1);
        rig.simulator.scaleTraffic(1.08);
        double uncontrolled = rig.simulator.truth().peak();
        rig.cycles(4);
        assertThat(uncontrolled).isGreaterThan(1);
        assertThat(rig.simulator.truth().peak()).isLessThan(1);
        assertThat(rig.simulator.powersDbm()).isNotEqualTo(rig.baselineDbm);
        assertThat(hasOffsets()).isTrue();

        for (int cycle = 0; cycle < 6; cycle++) {
            double[] beforeDbm = rig.simulator.powersDbm();
            CycleRecord record = rig.cycle();
            assertThat(record.reason()).startsWith("This is an off day");
            assertThat(rig.simulator.powersDbm()).containsExactly(beforeDbm, within(1.001));
            assertThat(rig.view().replay(record.number(), false).agrees()).isTrue();
            rig.stopController();
        }
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(hasOffsets()).isFalse();

        rig.cycles(2);
        assertThat(rig.simulator.truth().peak()).isLessThan(0.95 * uncontrolled);
    }

    @Test
    void harmIsStillRolledBackOnAnOffDay() {
        serve(OFF.minus(QUARTER.multipliedBy(3)), QUARTER, Realism.exact());
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.DROPS_CALLS_ON_CHANGE);

        assertThat(rig.cycles(2)).extracting(CycleRecord::result).containsExactly(Result.MOVED, Result.ROLLED_BACK);

        assertThat(rig.simulator.now()).isEqualTo(OFF);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void anOutageIsCoveredAtOnceWhileTheWayBackWaitsForApproval() {
        serve(OFF.minus(QUARTER.multipliedBy(3)), QUARTER, Realism.exact());
        rig.cycles(2);
        rig.act().setMode(Mode.APPROVE);
        double[] movedDbm = rig.simulator.powersDbm();

        Proposal back = rig.view().proposal(rig.cycle().number());
        assertThat(back.purpose()).isEqualTo(Purpose.RETURN);
        assertThat(rig.simulator.powersDbm()).isEqualTo(movedDbm);

        rig.simulator.setState(rig.busiest(), CellState.CELL_STATE_FAILED);
        assertThat(rig.cycle().result()).isEqualTo(Result.RESTORED);
        assertThat(rig.simulator.powersDbm()).isNotEqualTo(movedDbm);
    }

    @Test
    void anEventIsPreparedForOnAnOffDayAndNeitherItNorAPauseIsCounted() {
        serve(OFF, Duration.ofHours(1), Realism.exact());
        rig.cycle();
        rig.act().pause();
        rig.cycle();
        rig.act().resume();
        rig.act()
                .schedule(new CalendarRequest(
                        CalendarEntry.Kind.EVENT,
                        null,
                        null,
                        Duration.ofHours(2),
                        "a match",
                        List.of(rig.name(rig.busiest())),
                        List.of(),
                        1.05,
                        null,
                        Map.of()));
        assertThat(rig.written).isEmpty();

        assertThat(rig.cycle().result()).isEqualTo(Result.MOVED);
        assertThat(stored()).extracting(hour -> hour.start().getHour()).containsExactly(0);
    }

    @Test
    void anHourHoldsTheMeansOfWhatWasCountedEvenWhileCellsMoved() {
        serve(OFF.minus(Duration.ofHours(2)), QUARTER, Realism.exact().setpointDelay(Duration.ofMinutes(5)));
        rig.serve(
                "ran0",
                AlteredRan.measuring(
                        rig.adapters.get(0),
                        cell -> cell.toBuilder()
                                .addKpis(Kpi.newBuilder()
                                        .setName("energy_kwh")
                                        .setValue(0.25)
                                        .setEventCount(1))
                                .build()));
        int dead = rig.simulator.truth().loads()[0] < 0.5 ? 0 : 1;
        rig.simulator.inject(dead, CellFault.ZERO_LOAD);
        double[] meanLoads = new double[rig.baselineDbm.length];

        for (int quarter = 0; quarter < 4; quarter++) {
            double[] loads = rig.simulator.advance().loads();
            Arrays.setAll(meanLoads, cell -> meanLoads[cell] + loads[cell] / 4);
            rig.poll();
        }

        assertThat(rig.simulator.powersDbm()).isNotEqualTo(rig.baselineDbm);
        assertThat(stored()).singleElement().satisfies(hour -> {
            assertThat(hour.means().mean(dead, Counter.LOAD)).isNaN();
            assertThat(IntStream.range(0, meanLoads.length).filter(cell -> cell != dead))
                    .allSatisfy(cell -> {
                        assertThat(hour.means().mean(cell, Counter.LOAD)).isCloseTo(meanLoads[cell], within(1e-5));
                        assertThat(hour.means().mean(cell, Counter.ENERGY_KWH)).isEqualTo(1);
                    });
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theMeasuredGainIsThatOverATwinWithNoControlAndTheStoreStaysBounded(boolean postgres) {
        try (PostgresSchema schema = postgres ? new PostgresSchema() : null;
                Simulator twin = simulator(DRAW.startOf(MONDAY), Duration.ofHours(8), Realism.exact())) {
            serve(twin.now(), twin.periodLength(), Realism.exact());
            if (schema != null) {
                rig.set("store.url", schema.url());
            }
            rig.set("policy.goal.objective", "throughput")
                    .set("policy.goal.trigger_load", "off")
                    .set("policy.limits.max_step_db", "off");
            double flows = 0;
            double twinFlows = 0;

            for (int period = 0; period < 16 * 3; period++) {
                boolean counts = period >= 2 * 3 && DRAW.isOn(DRAW.dayOf(twin.now()));
                double traffic = 1 + 0.03 * Math.sin(2.4 * (period / 3)) - 0.02 * (period % 3);
                rig.simulator.scaleTraffic(traffic);
                twin.scaleTraffic(traffic);
                Truth with = rig.simulator.advance();
                Truth without = twin.advance();
                flows += counts ? flows(with) : 0;
                twinFlows += counts ? flows(without) : 0;
                rig.poll();
            }
            rig.stopController();

            MeasuredGain gain = rig.view().onOffDays().gain();
            MeasuredEffect throughput = gain.assessment().effects().get(Measure.THROUGHPUT);
            assertThat(twinFlows / flows - 1).isBetween(throughput.low(), throughput.high());
            assertThat(throughput.low()).isPositive();
            assertThat(gain.assessment().days()).hasSize(14);
            assertThat(stored()).hasSize(15 * 3);

            rig.stopController();
            assertThat(rig.set("policy.on_off_days.seed", 8)
                            .view()
                            .onOffDays()
                            .gain()
                            .assessment()
                            .dayCount(Phase.WITH))
                    .isZero();
            rig.stopController();
        }
    }

    @Test
    void aControllerThatNeverActsIsCreditedWithNothing() {
        serve(DRAW.startOf(MONDAY), Duration.ofHours(12), Realism.exact().weeklyTraffic(true));
        rig.set("policy.limits.max_from_baseline_db", 0).cycles(14 * 2);

        MeasuredGain gain = rig.view().onOffDays().gain();

        assertThat(gain.assessment().effects()).containsOnlyKeys(Measure.THROUGHPUT, Measure.CONGESTED, Measure.PEAK);
        assertThat(EffectText.verdict(gain.assessment())).isEqualTo("No effect can be shown.");
        assertThat(gain.cautions()).singleElement().asString().startsWith("No cell left its baseline");
    }

    private void serve(Instant start, Duration period, Realism.Builder realism) {
        rig = new Rig(folder, simulator(start, period, realism), 1)
                .set("policy.on_off_days.enabled", true)
                .set("policy.on_off_days.seed", DRAW.seed())
                .set("policy.on_off_days.day_starts", "00:00")
                .set("policy.on_off_days.keep_days", DRAW.keepDays());
    }

    private static Simulator simulator(Instant start, Duration period, Realism.Builder realism) {
        return Simulator.builder(Rig.congested())
                .start(start)
                .periodLength(period)
                .realism(realism.build())
                .build();
    }

    /** Every row, however old or new. */
    private List<Hour> stored() {
        OnOffDays configured = rig.config().domains().get(0).policy().onOffDays();
        OnOffDays all = new OnOffDays(true, configured.seed(), configured.dayStarts(), configured.zone(), 364);
        try (Store store = Store.existing(rig.config().store())) {
            return store.read(tables -> tables.measuredHours(Rig.DOMAIN, all).before(MONDAY.plusDays(300)));
        }
    }

    private boolean hasOffsets() {
        return IntStream.range(0, rig.baselineDbm.length)
                .anyMatch(cell -> !rig.simulator.offsetsDb(cell).isEmpty());
    }

    /** Users waiting for data, by processor sharing, and along its tangent past 0.95. */
    private static double flows(Truth truth) {
        return Arrays.stream(truth.loads())
                .map(load -> load < 0.95 ? load / (1 - load) : 19 + 400 * (load - 0.95))
                .sum();
    }
}

package dev.plateau.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.RateCurve;
import dev.plateau.model.Settings;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.FitVerdict;
import dev.plateau.solver.planning.Advice;
import dev.plateau.solver.planning.Bottleneck;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.GainRange;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the planner makes of periods as they are measured: with gaps, full counters, outages and hopeless hours. */
class MeasuredPeriodsTest {
    private static final PlanRequest THROUGHPUT =
            PlanRequest.builder().cost(Cost.throughput()).build();

    @Test
    void calibrationReproducesEveryLoadAndPredictsAChange() {
        PlainWeek week = new PlainWeek(1, 12, 28);
        double[][] loads = week.loads(week.present());
        Periods.Builder periods = week.periods();
        for (int period = 0; period < 28; period++) {
            for (int cell = 0; cell < 12; cell++) {
                periods.measuredLoad(period, cell, (period + cell) % 7 == 0 ? Double.NaN : loads[period][cell]);
            }
        }
        Network shannon = week.network().withRateCurve(RateCurve.SHANNON.withIdleShare(0.1));

        Planner planner = Planner.of(shannon, periods.build(), PlanOptions.defaults());

        for (int period = 0; period < 28; period++) {
            for (int cell = 0; cell < 12; cell++) {
                assertThat(planner.present().load(period, cell))
                        .isCloseTo(
                                loads[period][cell],
                                withinPercentage((period + cell) % 7 == 0 || loads[period][cell] > 0.99 ? 3 : 0.1));
            }
        }
        var plan = planner.plan(THROUGHPUT);
        assertThat(plan.peak()).isCloseTo(PlainWeek.peak(week.loads(plan.settings())), withinPercentage(3));
    }

    @Test
    void missingTrafficIsEstimatedAndSaidNotTakenForZero() {
        PlainWeek week = new PlainWeek(0, 6, 8);
        for (double[] row : week.trafficKbps) {
            row[2] = 0.5 * row[3];
        }

        Planner planner = Planner.of(
                week.network(), week.periods().trafficKbps(5, 2, Double.NaN).build(), PlanOptions.defaults());

        assertThat(planner.present().trafficKbps(5, 2)).isCloseTo(week.trafficKbps[5][2], withinPercentage(10));
        assertThat(planner.warnings()).singleElement().asString().contains("missing for 1 of 48");
    }

    @Test
    void aFullCellAsksForMoreThanItCarried() {
        PlainWeek week = new PlainWeek(0, 6, 24);
        for (double[] row : week.trafficKbps) {
            row[0] = 4 * row[1];
        }
        double[][] loads = week.loads(week.present());
        double full = 0.85 * PlainWeek.peak(loads);
        Periods.Builder periods = week.periods();
        for (int period = 0; period < 24; period++) {
            for (int cell = 0; cell < 6; cell++) {
                double carried = Math.min(1, full / loads[period][cell]);
                periods.measuredLoad(period, cell, 0.96 * carried * loads[period][cell] / full)
                        .trafficKbps(period, cell, carried * week.trafficKbps[period][cell]);
            }
        }

        Periods counted = periods.build();

        Planner found = Planner.of(week.network(), counted, PlanOptions.defaults());
        Planner overridden = Planner.of(
                week.network(), counted, PlanOptions.builder().fullLoad(1).build());

        assertThat(found.present().peak()).isCloseTo(0.96 / 0.85, withinPercentage(4));
        assertThat(overridden.present().peak()).isCloseTo(0.96, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 28, 0.1", "1, 0, 28, 1", "1, 9, 10, 0.1", "0.7, 4, 28, 1"})
    void aStuckLoadIsNamedAndPlannedAsAMissingOne(double stuckAt, int from, int until, double trafficShare) {
        PlainWeek week = new PlainWeek(1, 12, 28);
        for (int period = 0; period < 28; period++) {
            week.trafficKbps[period][3] *= trafficShare * (period % 4 == 0 ? 0.15 : 1);
        }
        double[][] loads = week.loads(week.present());
        List<Planner> planners = new ArrayList<>();
        for (double reading : new double[] {stuckAt, Double.NaN}) {
            Periods.Builder periods = week.periods();
            for (int period = 0; period < 28; period++) {
                for (int cell = 0; cell < 12; cell++) {
                    boolean stuck = cell == 3 && period >= from && period < until;
                    periods.measuredLoad(period, cell, stuck ? reading : loads[period][cell]);
                }
            }
            planners.add(Planner.of(week.network(), periods.build(), PlanOptions.defaults()));
        }

        assertThat(planners.get(0).warnings())
                .singleElement()
                .asString()
                .endsWith(" " + week.network().cell(3).name() + ".");
        assertThat(planners.get(0).present().load(from, 3)).isCloseTo(loads[from][3], withinPercentage(15));
        assertThat(planners.get(0).present().highestLoads())
                .isEqualTo(planners.get(1).present().highestLoads());
    }

    @Test
    void trafficThatItsLoadCannotHaveCarriedSpoilsNoFit() {
        PlainWeek week = new PlainWeek(1, 12, 28);
        double[][] loads = week.loads(week.present());
        Periods.Builder periods = week.periods();
        for (int period = 0; period < 28; period++) {
            for (int cell = 0; cell < 12; cell++) {
                periods.measuredLoad(period, cell, loads[period][cell]);
            }
        }
        for (int cell = 3; cell < 6; cell++) {
            periods.trafficKbps(9, cell, 60 * week.trafficKbps[9][cell]);
        }

        Calibration fit = Planner.of(week.network(), periods.build(), PlanOptions.defaults())
                .calibration()
                .orElseThrow();

        assertThat(fit.verdict().grade()).isEqualTo(FitVerdict.Grade.GOOD);
        assertThat(fit.stuckCells()).containsExactly(3, 4, 5);
    }

    @Test
    void aReportCountsMostForHoursLikeItsOwn() {
        Network network = Network.builder(
                        List.of(Cell.builder("A", 100, 180, 46).build()))
                .addSample(1, new int[] {0}, new double[] {-100})
                .addSample(1, new int[] {0}, new double[] {-135})
                .build();
        Periods periods = Periods.builder(List.of(PlainWeek.MONDAY.plusHours(12), PlainWeek.MONDAY.plusHours(21)), 1)
                .trafficKbps(0, 0, 5000)
                .trafficKbps(1, 0, 5000)
                .sampleTimes(0, new long[] {
                    PlainWeek.MONDAY.plusHours(36).toEpochSecond(),
                    PlainWeek.MONDAY.plusHours(45).toEpochSecond()
                })
                .build();

        Forecast present = Planner.of(network, periods, PlanOptions.defaults()).present();

        double noiseDbm = -174 + 9 + 10 * Math.log10(18e6);
        double near = 5000 / (18_000 * Math.log1p(Math.pow(10, (46 - 100 - noiseDbm) / 10)) / Math.log(2));
        double far = 5000 / (18_000 * Math.log1p(Math.pow(10, (46 - 135 - noiseDbm) / 10)) / Math.log(2));
        assertThat(present.load(0, 0)).isBetween(near, 0.75 * near + 0.25 * far);
        assertThat(present.load(0, 0) + present.load(1, 0)).isCloseTo(near + far, withinPercentage(0.01));
    }

    @Test
    void aPeriodWithNoFiniteLoadIsNamedAndDoesNotSinkTheRest() {
        PlainWeek week = new PlainWeek(0, 6, 4);
        Periods.Builder periods = week.periods();
        for (int cell = 0; cell < 6; cell++) {
            periods.trafficKbps(2, cell, 1e6);
        }
        Planner planner = Planner.of(week.network(), periods.build(), PlanOptions.defaults());

        var plan = planner.plan(SolveOptions.defaults());

        assertThat(planner.warnings()).singleElement().asString().contains("no finite load", "2026-01-05T12:00:00Z");
        assertThat(plan.status()).isEqualTo(Status.OVERLOADED);
        assertThat(plan.after().periodCount()).isEqualTo(3);
        assertThat(plan.isProven()).isTrue();
        assertThat(plan.peak()).isLessThan(plan.peakBefore());
    }

    @Test
    void theUsersOfACellOffAirGoToItsNeighboursWithTheirTraffic() {
        for (int periods : new int[] {1, 4}) {
            PlainWeek week = new PlainWeek(0, 8, periods);
            boolean[] offAir = new boolean[8];
            offAir[4] = true;
            double[] biasesDb = {0, 0, 0, 0, -500, 0, 0, 0};

            var plan = week.planner(PlanOptions.builder().offAir(offAir))
                    .plan(SolveOptions.builder().maxCutDb(6).build());

            assertThat(plan.peakBefore())
                    .isCloseTo(PlainWeek.peak(week.loads(week.present(), biasesDb)), withinPercentage(0.01));
            assertThat(plan.peak())
                    .isCloseTo(PlainWeek.peak(week.loads(plan.settings(), biasesDb)), withinPercentage(0.01));
            assertThat(plan.loads()[4]).isZero();
            assertThat(plan.isProven()).isTrue();
        }
    }

    @Test
    void theRangeHoldsWhatAPlanGainsOnOtherDays() {
        PlainWeek fortnight = new PlainWeek(0, 8, 56);
        Periods firstWeek =
                fortnight.periods().build().select(IntStream.range(0, 28).toArray());
        Planner planner = Planner.of(fortnight.network(), firstWeek, PlanOptions.defaults());
        Plan plan = planner.plan(THROUGHPUT);
        Settings settings = plan.settings();

        GainRange range = planner.range(plan).orElseThrow();

        double before = PlainWeek.peak(Arrays.copyOfRange(fortnight.loads(fortnight.present()), 28, 56));
        double after = PlainWeek.peak(Arrays.copyOfRange(fortnight.loads(settings), 28, 56));
        assertThat(range.days()).isEqualTo(7);
        assertThat(after / before - 1)
                .isBetween(range.peak().low(), range.peak().high());
        assertThat(range.peak().high()).isNegative();
        Planner threeDays = new PlainWeek(0, 8, 12).planner();
        assertThat(threeDays.range(threeDays.plan(THROUGHPUT))).isEmpty();
    }

    @Test
    void adviceTellsWhatSettingsCureFromWhatNeedsCapacity() {
        PlainWeek week = new PlainWeek(0, 12, 2);
        double present = PlainWeek.peak(week.loads(week.present()));
        double[] factors = new double[12];
        Arrays.fill(factors, 1);
        factors[0] = 0.82 / present;
        factors[6] = 12;

        List<Advice> advice =
                week.planner(PlanOptions.builder().trafficFactors(factors)).advice(THROUGHPUT);

        Advice hopeless = advice.get(0);
        assertThat(hopeless.cell()).isEqualTo(6);
        assertThat(hopeless.cure()).isEqualTo(Advice.Cure.CAPACITY);
        assertThat(hopeless.capacityFactor())
                .isCloseTo(hopeless.loadAfter() / 0.8, within(1e-9))
                .isGreaterThan(1);
        assertThat(advice).filteredOn(one -> one.cell() == 0).singleElement().satisfies(cured -> {
            assertThat(cured.cure()).isEqualTo(Advice.Cure.EITHER);
            assertThat(cured.loadAfter()).isLessThanOrEqualTo(0.8);
        });
    }

    @Test
    void adviceAsksForNoCapacityWhereThePlanCures() {
        PlainWeek week = new PlainWeek(0, 12, 2);
        double[] factors = new double[12];
        Arrays.fill(factors, 1);
        factors[0] = 0.82 / PlainWeek.peak(week.loads(week.present()));
        Planner planner =
                week.planner(PlanOptions.builder().trafficFactors(factors).relations((cell, neighbour) -> false));
        PlanRequest tooNarrow = THROUGHPUT.with(solve -> solve.maxCutDb(0.01));
        Forecast cured = planner.plan(SolveOptions.defaults()).after();

        assertThat(planner.advice(tooNarrow)).extracting(Advice::cure).containsExactly(Advice.Cure.CAPACITY);
        assertThat(planner.advice(tooNarrow, cured)).singleElement().satisfies(advice -> {
            assertThat(advice.cure()).isEqualTo(Advice.Cure.POWER);
            assertThat(advice.capacityFactor()).isEqualTo(1);
        });
    }

    @Test
    void aBusiestCellWithoutSamplesLeavesLeastChangeNothingToGain() {
        PlainWeek week = new PlainWeek(0, 6, 1);
        Network served = week.network().withDemandScale(500);
        List<Cell> cells = new ArrayList<>(served.cells());
        cells.set(3, cells.get(3).toBuilder().measuredLoad(0.97).build());
        Network network = served.withCells(cells).withDemandScale(new double[] {2, 1, 1, 0, 1, 1});
        SolveOptions least =
                SolveOptions.builder().objective(Objective.LEAST_CHANGE).build();
        Planner planner =
                Planner.of(network, PlanOptions.builder().calibrate(false).build());

        var plan = planner.plan(least);

        assertThat(plan.targetPeak()).hasValue(0.97);
        assertThat(plan.lowerBound()).isEqualTo(0.97);
        assertThat(plan.cellsChanged()).isZero();
        assertThat(planner.bottlenecks(planner.lowestPeak(plan, PlanRequest.of(least))))
                .extracting(Bottleneck::cell)
                .containsExactly(3);
        assertThat(planner.plan(least.toBuilder().ignoreUnsampledCells().build())
                        .cellsChanged())
                .isPositive();
    }
}

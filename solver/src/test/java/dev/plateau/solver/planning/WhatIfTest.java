package dev.plateau.solver.planning;

import static dev.plateau.solver.planning.Paper.POWER_DBM;
import static dev.plateau.solver.planning.Paper.gainDbAtSnr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Network;
import dev.plateau.solver.Objective;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Status;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class WhatIfTest {
    private static final double[] PRESENT_DBM = {POWER_DBM, POWER_DBM};

    @Test
    void theDemandScaleGrowsInterferenceToo() {
        Planner planner = Planner.of(Paper.oneWay(18_000, 4), scaled(2));

        assertThat(planner.loadsAt(PRESENT_DBM).orElseThrow())
                .containsExactly(new double[] {Paper.load(36_000, 63 / (1 + 40 * 0.2)), 0.2}, within(1e-5));
    }

    @Test
    void demandIsScaledAfterCalibration() {
        Network measured = Network.builder(
                        List.of(Paper.cell("A").measuredLoad(0.3).build()))
                .addSample(1000, new int[] {0}, new double[] {gainDbAtSnr(15)})
                .build();
        PlanOptions uncalibrated = PlanOptions.builder().calibrate(false).build();

        assertThat(Planner.of(measured, scaled(2)).plan(SolveOptions.defaults()).peak())
                .isCloseTo(0.6, within(1e-5));
        assertThat(Planner.of(measured, uncalibrated)
                        .plan(SolveOptions.defaults())
                        .peak())
                .isCloseTo(Paper.load(1000, 15), within(1e-5));
    }

    @Test
    void aCellKnownOnlyByItsLoadGrowsAndKeepsItsPower() {
        Network measured = Network.builder(List.of(
                        Paper.cell("A").build(),
                        Paper.cell("B").measuredLoad(0.1).build()))
                .addSample(18_000, new int[] {0, 1}, new double[] {gainDbAtSnr(63), gainDbAtSnr(40)})
                .build();

        Plan plan = Planner.of(
                        measured,
                        PlanOptions.builder()
                                .demandScale(2)
                                .referenceSignalShare(0)
                                .build())
                .plan(SolveOptions.defaults());

        assertThat(plan.powersDbm()).containsExactly(PRESENT_DBM, within(1e-6));
        assertThat(plan.loads()).containsExactly(new double[] {Paper.load(36_000, 7), 0.2}, within(1e-5));
    }

    @Test
    void headroomIsTheGrowthThatFillsTheBusiestCell() {
        // At twice the traffic A's SINR is 63 / (1 + 40 · 0.2) = 7, and 54,000 kbit/s fill it.
        Headroom headroom =
                headroom(Planner.of(Paper.oneWay(27_000, 4), PlanOptions.defaults()), SolveOptions.defaults());

        assertThat(headroom.present()).isCloseTo(2, withinPercentage(0.05));
        // At the optimum both cells are full, which fixes the share of its power that B needs.
        double shareOfB = (Math.pow(2, headroom.optimised() * 14_400 / 18_000) - 1) / 255;
        assertThat(Paper.load(headroom.optimised() * 27_000, 63 / (1 + 40 * shareOfB)))
                .isCloseTo(1, within(1e-3));
    }

    @Test
    void anOverloadedNetworkHasHeadroomUnderOne() {
        Planner planner = Planner.of(Paper.oneWay(108_000, 16), PlanOptions.defaults());

        Headroom headroom = headroom(planner, SolveOptions.builder().maxCutDb(0).build());

        assertThat(headroom.present()).isCloseTo(0.5, withinPercentage(0.05));
        assertThat(headroom.optimised()).isCloseTo(0.5, withinPercentage(0.05));
    }

    @Test
    void headroomWithoutTrafficIsInfinite() {
        Headroom headroom =
                headroom(Planner.of(Paper.twoCells().build(), PlanOptions.defaults()), SolveOptions.defaults());

        assertThat(headroom).isEqualTo(new Headroom(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    @Test
    void theBottleneckIsTheCellAtItsMaximumUnderEitherObjective() {
        Planner planner = Planner.of(Paper.oneWay(129_600, 4), PlanOptions.defaults());
        for (Objective objective : Objective.values()) {
            Plan plan = planner.plan(SolveOptions.builder().objective(objective).build());

            assertThat(plan.status()).isEqualTo(Status.OVERLOADED);
            assertThat(planner.bottlenecks(planner.lowestPeak(plan, plan.request())))
                    .singleElement()
                    .satisfies(bottleneck -> {
                        assertThat(bottleneck.cell()).isZero();
                        // Alone it has 6 bit/s/Hz, or 108,000 kbit/s.
                        assertThat(bottleneck.loadAlone()).isCloseTo(1.2, within(1e-5));
                        assertThat(bottleneck.load()).isGreaterThan(1.2);
                    });
        }
    }

    @Test
    void eachPointOfTheTradeOffHasThePeakThatItsChangeBuys() {
        Planner planner = Planner.of(Paper.oneWay(27_000, 4), PlanOptions.defaults());
        List<TradeOff> curve =
                planner.tradeOff(PlanRequest.of(SolveOptions.defaults()), planner.plan(SolveOptions.defaults()), 5);

        assertThat(curve).hasSize(5).isSortedAccordingTo(Comparator.comparingDouble(point -> -point.peak()));
        assertThat(curve).allSatisfy(point -> {
            double shareOfB = Math.pow(10, -point.totalChangeDb() / 10);
            double loadOfB = Paper.load(14_400, 255 * shareOfB);
            assertThat(point.peak())
                    .isCloseTo(Paper.load(27_000, 63 / (1 + 40 * shareOfB * loadOfB)), withinPercentage(0.1));
        });
    }

    @Test
    void refusesOptionsThatMakeNoSense() {
        PlanOptions.Builder builder = PlanOptions.builder();

        assertThatIllegalArgumentException().isThrownBy(() -> builder.demandScale(0));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.demandScale(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.referenceSignalShare(1));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.minRsrpDbm(110));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.hysteresisDb(-1));
    }

    private static Headroom headroom(Planner planner, SolveOptions options) {
        return planner.headroom(PlanRequest.of(options), planner.plan(options));
    }

    private static PlanOptions scaled(double scale) {
        return PlanOptions.builder().demandScale(scale).build();
    }
}

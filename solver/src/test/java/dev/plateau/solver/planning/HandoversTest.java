package dev.plateau.solver.planning;

import static dev.plateau.solver.planning.Paper.POWER_DBM;
import static dev.plateau.solver.planning.Paper.gainDbAtSnr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.solver.Objective;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HandoversTest {
    private static final double[] PRESENT_DBM = {POWER_DBM, POWER_DBM};
    private static final boolean[] BOTH = {true, true};
    private static final PlanOptions FOLLOW =
            PlanOptions.builder().borders(Borders.FOLLOW).hysteresisDb(1).build();

    /** One user, whom A serves and who hears B 3 dB weaker. */
    private final Network oneUser = Paper.twoCells()
            .addSample(18_000, new int[] {0, 1}, new double[] {gainDbAtSnr(30), gainDbAtSnr(30) - 3})
            .build();

    @ParameterizedTest
    @CsvSource({"2.9, 0, false", "3.1, 0, true", "3.9, 1, false", "4.1, 1, true"})
    void aSampleHandsOverOnceANeighbourLeadsByTheHysteresis(double cutDb, double hysteresisDb, boolean handsOver) {
        double[] expected = handsOver ? new double[] {0, loadAfter(3)} : new double[] {loadAfter(cutDb), 0};

        assertThat(loads(oneUser, BOTH, hysteresisDb, cutA(cutDb))).containsExactly(expected, within(1e-5));
    }

    @Test
    void aKnobThatLeavesBordersAloneKeepsItsSamples() {
        assertThat(loads(oneUser, new boolean[] {false, true}, 1, cutA(10)))
                .containsExactly(new double[] {loadAfter(10), 0}, within(1e-5));
    }

    @Test
    void aNeighbourThatAlreadyLeadsDoesNotTakeASampleAfterASmallCut() {
        Network offset = Paper.twoCells()
                .addSample(18_000, new int[] {0, 1}, new double[] {gainDbAtSnr(30), gainDbAtSnr(30) + 4})
                .build();

        assertThat(loads(offset, BOTH, 1, cutA(0.5))).containsExactly(new double[] {loadAfter(0.5), 0}, within(1e-5));
    }

    @Test
    void arrivalsAddToTheLoadOfACellWithoutSamples() {
        Network network = oneUser.withCells(
                List.of(oneUser.cell(0), Paper.cell("B").measuredLoad(0.4).build()));

        assertThat(loads(network, BOTH, 1, cutA(5)))
                .containsExactly(new double[] {0, 0.4 + loadAfter(3)}, within(1e-5));
    }

    @Test
    void coverageTellsAChangeOfStrongestCellFromAHandover() {
        Planner following = Planner.of(oneUser, FOLLOW);
        Coverage fixed = Planner.of(oneUser, PlanOptions.defaults())
                .coverage(Settings.present(oneUser).withPowersDbm(cutA(5)));

        assertThat(following
                        .coverage(Settings.present(oneUser).withPowersDbm(cutA(2.5)))
                        .strongestCellChangedShare())
                .isZero();
        assertThat(following
                        .coverage(Settings.present(oneUser).withPowersDbm(cutA(3.5)))
                        .strongestCellChangedShare())
                .isEqualTo(1);
        assertThat(following
                        .coverage(Settings.present(oneUser).withPowersDbm(cutA(3.5)))
                        .handoverShare())
                .isZero();
        assertThat(following
                        .coverage(Settings.present(oneUser).withPowersDbm(cutA(5)))
                        .handoverShare())
                .isEqualTo(1);
        assertThat(fixed.strongestCellChangedShare()).isEqualTo(1);
        assertThat(fixed.handoverShare()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aPlanLowersThePeakAfterHandoversWithinItsLimits(Objective objective) {
        Plan plan = Planner.of(street(PRESENT_DBM, 0), FOLLOW)
                .plan(SolveOptions.builder().objective(objective).maxCutDb(4).build());

        assertThat(plan.status()).isEqualTo(Status.FEASIBLE);
        assertThat(plan.powersDbm()[0]).isBetween(POWER_DBM - 4, POWER_DBM);
        assertThat(plan.powersDbm()[1]).isBetween(POWER_DBM - 4, POWER_DBM);
        assertThat(plan.loads()).containsExactly(streetLoads(plan.powersDbm(), 1), within(1e-4));
        for (double load : streetLoads(plan.powersDbm(), 0)) {
            assertThat(load).isLessThan(0.95 * plan.peakBefore());
        }
    }

    @Test
    void keepsThePresentPowersWhenNothingLowersThePeak() {
        Plan plan = Planner.of(oneUser, FOLLOW).plan(SolveOptions.defaults());

        assertThat(plan.powersDbm()).containsExactly(PRESENT_DBM);
        assertThat(plan.warnings()).singleElement().asString().contains("keeps the present powers");
    }

    @Test
    void saysWhenATargetIsOutOfReach() {
        SolveOptions options = SolveOptions.builder()
                .objective(Objective.LEAST_CHANGE)
                .targetPeak(0.01)
                .build();

        Plan plan = Planner.of(street(PRESENT_DBM, 0), FOLLOW).plan(options);

        assertThat(plan.status()).isEqualTo(Status.TARGET_UNREACHABLE);
        assertThat(plan.peak()).isLessThan(plan.peakBefore());
    }

    /** Users along a street from A to B, with more traffic near A, attached as they would be at these powers. */
    private static Network street(double[] powersDbm, double hysteresisDb) {
        Network.Builder builder = Paper.twoCells();
        for (int user = 0; user < 200; user++) {
            double leadOfADb = (99.5 - user) * 0.15;
            double[] gainsDb = {gainDbAtSnr(100) + leadOfADb / 2, gainDbAtSnr(100) - leadOfADb / 2};
            int home = leadOfADb > 0 ? 0 : 1;
            int other = 1 - home;
            boolean leaves = powersDbm[other] + gainsDb[other] > powersDbm[home] + gainsDb[home] + hysteresisDb;
            int serving = leaves ? other : home;
            builder.addSample(home == 0 ? 500 : 100, new int[] {serving, 1 - serving}, new double[] {
                gainsDb[serving], gainsDb[1 - serving]
            });
        }
        return builder.build();
    }

    private static double[] loads(Network network, boolean[] movesBorders, double hysteresisDb, double[] powersDbm) {
        PlanOptions options = PlanOptions.builder()
                .calibrate(false)
                .movesBorders(movesBorders)
                .hysteresisDb(hysteresisDb)
                .build();
        return Planner.of(network, options).loadsAt(powersDbm).orElseThrow();
    }

    private static double[] streetLoads(double[] powersDbm, double hysteresisDb) {
        return LoadModel.of(street(powersDbm, hysteresisDb)).loads(powersDbm).orElseThrow();
    }

    private static double loadAfter(double lossDb) {
        return Paper.load(18_000, 30 * Math.pow(10, -lossDb / 10));
    }

    private static double[] cutA(double cutDb) {
        return new double[] {POWER_DBM - cutDb, POWER_DBM};
    }
}

package dev.plateau.solver.planning;

import static dev.plateau.solver.planning.Paper.POWER_DBM;
import static dev.plateau.solver.planning.Paper.gainDb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.solver.SolveOptions;
import org.junit.jupiter.api.Test;

class CoverageTest {
    /** A is busy. B is nearly idle, and its 100 users have RSRPs of -119.5, -119 and so on up to -70 dBm. */
    private final Network network = network();

    @Test
    void noCoveredSampleFallsUnderTheMinimum() {
        // The weakest of B's users above -110.3 dBm has -110; those under it set no floor.
        PlanOptions options = PlanOptions.builder().minRsrpDbm(-110.3).build();

        Plan plan = Planner.of(network, options).plan(SolveOptions.defaults());

        assertThat(plan.powersDbm()).containsExactly(new double[] {POWER_DBM, POWER_DBM - 0.3}, within(1e-3));
        assertThat(plan.warnings()).isEmpty();
    }

    @Test
    void aShareAtRiskLowersTheFloor() {
        // Five more users may go under, from -110 to -108 dBm.
        assertThat(Coverage.floorDbm(network, 1, POWER_DBM, -110.3, 0.05)).isCloseTo(POWER_DBM - 2.8, within(1e-3));
    }

    @Test
    void aCellThatCoversNobodyHasNoFloor() {
        assertThat(Coverage.floorDbm(network, 1, POWER_DBM, -60, 0)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void theTighterOfTheTwoLimitsHolds() {
        Planner planner =
                Planner.of(network, PlanOptions.builder().minRsrpDbm(-110.3).build());

        assertThat(planner.plan(SolveOptions.builder().maxCutDb(0.1).build()).powersDbm()[1])
                .isCloseTo(POWER_DBM - 0.1, within(1e-3));
        assertThat(planner.plan(SolveOptions.builder().maxCutDb(3).build()).powersDbm()[1])
                .isCloseTo(POWER_DBM - 0.3, within(1e-3));
    }

    @Test
    void warnsOfDeepCutsByName() {
        Planner planner = Planner.of(network, PlanOptions.defaults());

        assertThat(planner.plan(SolveOptions.builder().maxCutDb(7).build()).warnings())
                .singleElement()
                .asString()
                .contains("1 cell is cut by more than 6 dB", "(B) by 7.0 dB");
        assertThat(planner.plan(SolveOptions.builder().maxCutDb(6).build()).warnings())
                .isEmpty();
    }

    @Test
    void rsrpPercentilesFollowTheCut() {
        // With A's one user at -60 dBm there are 101 samples, so the 5th percentile is the sixth weakest.
        Coverage coverage = coverage(network, POWER_DBM, 37);

        assertThat(coverage.rsrpBeforeDbm().percentile(0)).isEqualTo(-119.5);
        assertThat(coverage.rsrpBeforeDbm().percentile(5)).isEqualTo(-117);
        assertThat(coverage.rsrpBeforeDbm().percentile(50)).isEqualTo(-94.5);
        assertThat(coverage.rsrpAfterDbm().percentile(50)).isEqualTo(-97.5);
        assertThat(coverage.rsrpAfterDbm().percentile(100)).isEqualTo(-60);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> coverage.rsrpAfterDbm().percentile(101));
    }

    @Test
    void sinrCountsInterferenceAtTheNeighboursLoad() {
        Coverage coverage = coverage(Paper.oneWay(9000, 4), POWER_DBM, 30);
        double loadOfB = Paper.load(4 * 3600, 25.5);

        assertThat(coverage.sinrBeforeDb().percentile(0)).isCloseTo(decibels(63 / (1 + 40 * 0.1)), within(0.01));
        assertThat(coverage.sinrBeforeDb().percentile(100)).isCloseTo(decibels(255), within(0.01));
        assertThat(coverage.sinrAfterDb().percentile(0)).isCloseTo(decibels(25.5), within(0.01));
        assertThat(coverage.sinrAfterDb().percentile(100)).isCloseTo(decibels(63 / (1 + 4 * loadOfB)), within(0.01));
    }

    private static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }

    private static Coverage coverage(Network network, double... powersDbm) {
        return Planner.of(network, PlanOptions.defaults())
                .coverage(Settings.present(network).withPowersDbm(powersDbm));
    }

    private static Network network() {
        Network.Builder builder =
                Paper.twoCells().addSample(100_000, new int[] {0, 1}, new double[] {gainDb(-60), gainDb(-62)});
        for (int user = 1; user <= 100; user++) {
            builder.addSample(30, new int[] {1}, new double[] {gainDb(-120 + user / 2.0)});
        }
        return builder.build();
    }
}

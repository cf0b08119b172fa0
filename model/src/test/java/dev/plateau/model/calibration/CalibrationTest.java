package dev.plateau.model.calibration;

import static dev.plateau.model.calibration.Ring.CELLS;
import static dev.plateau.model.calibration.Ring.USERS_A_CELL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.calibration.CellFit.Basis;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
    private static final int ALL = CELLS - 1;
    private static final int[] EVERYONE = Ring.reporting(USERS_A_CELL);

    private final Ring ring = new Ring();

    @Test
    void leavesCompleteReportsAsTheyAre() {
        Calibration fit = Calibration.of(measured(ALL));

        assertThat(fit.linkEfficiency()).isCloseTo(1, within(1e-3));
        assertThat(fit.rmsErrorBefore()).isLessThan(1e-4);
        assertThat(fit.cells()).allSatisfy(cell -> {
            assertThat(cell.basis()).isEqualTo(Basis.FITTED);
            assertThat(cell.unreportedShare()).isLessThan(0.01);
            assertThat(cell.demandScale()).isCloseTo(1, within(1e-3));
        });
    }

    @Test
    void reproducesTheMeasuredLoadsFromFewNeighbours() {
        Calibration fit = Calibration.of(measured(4));

        assertThat(fit.rmsErrorBefore()).isGreaterThan(0.05);
        assertThat(loads(fit.network(), Ring.presentDbm())).containsExactly(trueLoads(), within(1e-4));
    }

    @Test
    void predictsCutsFarBetterThanAssumingNoChange() {
        double[] powersDbm = randomCuts();
        double[] truth = ring.trueLoads(powersDbm);

        double error = rms(loads(Calibration.of(measured(4)).network(), powersDbm), truth);

        assertThat(error).isLessThan(rms(trueLoads(), truth) / 3);
    }

    @Test
    void unreportedInterferenceFollowsThePowersThatCauseIt() {
        // The ring is limited by interference, so a cut everywhere changes little. A constant term would not fall with
        // it.
        double[] powersDbm =
                Arrays.stream(Ring.presentDbm()).map(dbm -> dbm - 3).toArray();

        assertThat(loads(Calibration.of(measured(4)).network(), powersDbm))
                .containsExactly(ring.trueLoads(powersDbm), within(0.005));
    }

    @Test
    void findsTheLinkEfficiencyThatAllCellsShare() {
        ring.linkEfficiency = 0.8;

        assertThat(Calibration.of(measured(ALL)).linkEfficiency()).isCloseTo(0.8, withinPercentage(5));
    }

    @Test
    void takesTrafficFromTheCounters() {
        double[] loads = trueLoads();
        Network reports = ring.reports(
                ALL,
                Ring.reporting(USERS_A_CELL / 4),
                (index, cell) -> cell.measuredLoad(loads[index]).trafficKbps(USERS_A_CELL * Ring.USER_KBPS));

        Calibration fit = Calibration.of(reports);

        assertThat(fit.linkEfficiency()).isCloseTo(1, within(0.1));
        assertThat(fit.cells())
                .allSatisfy(cell -> assertThat(cell.demandScale()).isBetween(3.2, 4.8));
    }

    @Test
    void allowsForReferenceSignals() {
        ring.referenceSignalShare = 0.2;
        double[] powersDbm = randomCuts();

        Calibration fit = Calibration.of(measured(ALL).withReferenceSignalShare(0.2));

        assertThat(fit.rmsErrorBefore()).isLessThan(1e-4);
        assertThat(loads(fit.network(), powersDbm)).containsExactly(ring.trueLoads(powersDbm), within(1e-3));
        assertThat(Calibration.of(measured(ALL)).rmsErrorBefore()).isGreaterThan(0.01);
    }

    @Test
    void aCellWithoutSamplesInterferesAtItsMeasuredLoad() {
        double[] loads = trueLoads();
        int[] reporting = EVERYONE.clone();
        reporting[5] = 0;

        Calibration fit =
                Calibration.of(ring.reports(ALL, reporting, (index, cell) -> cell.measuredLoad(loads[index])));

        assertThat(fit.cells().get(5).basis()).isEqualTo(Basis.NO_SAMPLES);
        assertThat(fit.rmsErrorBefore()).isLessThan(1e-4);
        assertThat(loads(fit.network(), randomCuts())[5]).isEqualTo(loads[5]);
    }

    @Test
    void aCellWithoutALoadTakesTheSharedTerms() {
        ring.linkEfficiency = 0.8;
        double[] loads = trueLoads();

        Calibration fit = Calibration.of(ring.reports(4, EVERYONE, (index, cell) -> {
            if (index != 5) {
                cell.measuredLoad(loads[index]);
            }
        }));

        assertThat(fit.cells().get(5).basis()).isEqualTo(Basis.NO_LOAD);
        assertThat(fit.loads()[5]).isCloseTo(loads[5], withinPercentage(5));
    }

    @Test
    void aSaturatedLoadIsOnlyALowerBound() {
        ring.demandScales[5] = 5;
        double load = trueLoads()[5];

        Calibration fit = Calibration.of(measured(ALL));

        assertThat(load).isGreaterThan(1.2);
        assertThat(fit.cells().get(5).basis()).isEqualTo(Basis.SATURATED);
        assertThat(fit.loads()[5]).isCloseTo(load, withinPercentage(5));
    }

    @Test
    void aFullCellStaysFullWhenItsSamplesExplainLess() {
        ring.demandScales[5] = 2;
        double[] loads = trueLoads();
        assertThat(loads[5]).isLessThan(0.7);
        loads[5] = 1;

        Calibration fit = Calibration.of(ring.reports(ALL, EVERYONE, (index, cell) -> cell.measuredLoad(loads[index])));

        assertThat(loads(fit.network(), Ring.presentDbm())[5]).isCloseTo(1, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.985, 0.96})
    void findsACeilingFromSeveralFullCellsOfOnePeriod(double ceiling) {
        ring.demandScales[5] = 5;
        ring.demandScales[11] = 6;
        ring.demandScales[17] = 4.5;
        double[] loads = trueLoads();

        Calibration fit = Calibration.of(
                ring.reports(ALL, EVERYONE, (index, cell) -> cell.measuredLoad(Math.min(ceiling, loads[index]))));

        assertThat(loads[11]).isGreaterThan(1.4);
        assertThat(fit.loads()).containsExactly(loads, within(0.1));
        assertThat(fit.verdict().grade()).isEqualTo(FitVerdict.Grade.GOOD);
    }

    @Test
    void aQuietCellThatReadsFullIsNamedAndNotBelieved() {
        ring.demandScales[5] = 0.1;
        double[] loads = trueLoads();

        Calibration fit = Calibration.of(
                ring.reports(ALL, EVERYONE, (index, cell) -> cell.measuredLoad(index == 5 ? 1 : loads[index])));

        assertThat(fit.stuckCells()).containsExactly(5);
        assertThat(fit.cells().get(5).demandScale()).isCloseTo(1, within(0.05));
        assertThat(fit.loads()).containsExactly(loads, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"3, POOR", "9, UNCHECKED", "20, GOOD"})
    void loadsOfFewCellsAreNoGoodFit(int measured, FitVerdict.Grade grade) {
        double[] loads = trueLoads();

        FitVerdict verdict = Calibration.of(ring.reports(ALL, EVERYONE, (index, cell) -> {
                    if (index < measured) {
                        cell.measuredLoad(loads[index]);
                    }
                }))
                .verdict();

        assertThat(verdict.grade()).isEqualTo(grade);
        assertThat(verdict.reason()).contains(" " + measured + " ");
        assertThat(verdict.remedy().isEmpty()).isEqualTo(grade == FitVerdict.Grade.GOOD);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1})
    void aWrongEfficiencyDoesNotInflateAFullCell(double linkEfficiency) {
        ring.demandScales[5] = 5;

        assertThat(Calibration.of(measured(ALL), linkEfficiency).loads()[5])
                .isCloseTo(trueLoads()[5], withinPercentage(5));
    }

    @Test
    void aReadingOfZeroLeavesTheCellAlmostIdle() {
        double[] loads = trueLoads();
        loads[5] = 0;

        Calibration fit = Calibration.of(ring.reports(ALL, EVERYONE, (index, cell) -> cell.measuredLoad(loads[index])));

        assertThat(loads(fit.network(), Ring.presentDbm())).containsExactly(loads, within(0.006));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesAnEfficiencyThatMakesNoSense(double linkEfficiency) {
        Network network = measured(4);

        assertThatIllegalArgumentException().isThrownBy(() -> Calibration.of(network, linkEfficiency));
    }

    /** Every user reports, and the counters stop at 1. */
    private Network measured(int neighbours) {
        double[] loads = trueLoads();
        return ring.reports(neighbours, EVERYONE, (index, cell) -> cell.measuredLoad(Math.min(1, loads[index])));
    }

    private double[] trueLoads() {
        return ring.trueLoads(Ring.presentDbm());
    }

    private static double[] randomCuts() {
        return new Random(2).doubles(CELLS, Ring.POWER_DBM - 2, Ring.POWER_DBM).toArray();
    }

    private static double[] loads(Network network, double[] powersDbm) {
        return LoadModel.of(network).loads(powersDbm).orElseThrow();
    }

    private static double rms(double[] predicted, double[] truth) {
        return Math.sqrt(IntStream.range(0, CELLS)
                .mapToDouble(cell -> Math.pow(predicted[cell] - truth[cell], 2))
                .average()
                .orElseThrow());
    }
}

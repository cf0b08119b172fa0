package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.model.Cell;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.ParameterWrite;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.radio.Landscape;
import dev.plateau.sim.scenario.Sites;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The loop on sites of three carriers, over real sockets. The simulator's own loads and settings are the judge. */
class WholeSitesTest {
    private final Sites twoSites = new Sites().sites(2).seed(11);

    @TempDir
    Path folder;

    private final List<ParameterWrite> written = new ArrayList<>();
    private Rig rig;

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void thresholdsAndTiltsStayUntilThePolicyNamesThemAndUsersWhoChangeCarrierAreNoHarm() {
        serve(1.1, Realism.exact(), "power");

        List<CycleRecord> cycles = rig.cycles(6);

        assertThat(rig.written).isNotEmpty();
        assertThat(written).isEmpty();
        assertThat(cycles).extracting(CycleRecord::result).doesNotContain(CycleRecord.Result.ROLLED_BACK);
    }

    @Test
    void thresholdsCureAnOverloadInStepsAndTheBaselinesPeakIsStillKnown() {
        serve(1.1, Realism.exact(), "threshold");
        double[] before = values("threshold");

        CycleRecord last = null;
        for (int cycle = 0; cycle < 8; cycle++) {
            double[] was = values("threshold");
            last = rig.cycle();
            assertThat(largestChange(was, values("threshold"))).isLessThanOrEqualTo(2);
            assertThat(rig.view().replay(last.number(), false).agrees()).isTrue();
        }

        assertThat(rig.simulator.truth().peak()).isLessThan(1);
        assertThat(last.baselinePeak()).isBetween(1.0, 1.25);
        rig.act().restore();
        rig.poll();
        assertThat(values("threshold")).containsExactly(before);
    }

    @Test
    @Tag("long")
    void aTiltWaitsForADaysTrafficAndThenMovesADegreeADay() {
        serve(1.3, Realism.exact().dailyTraffic(true), "tilt");
        Instant start = rig.simulator.now();
        Map<Integer, ParameterWrite> last = new HashMap<>();
        double[] before = values("tilt");

        rig.cycles(3 * 24);

        assertThat(written).isNotEmpty();
        for (ParameterWrite write : written) {
            ParameterWrite earlier = last.put(write.cell(), write);
            assertThat(Duration.between(earlier == null ? start : earlier.time(), write.time()))
                    .isGreaterThanOrEqualTo(Duration.ofDays(1));
            assertThat(Math.abs(write.value() - (earlier == null ? before[write.cell()] : earlier.value())))
                    .isEqualTo(1);
        }
    }

    @Test
    @Tag("long")
    void noTiltTakesAWeakUserUnderTheFloorOfService() {
        double floorDbm = -100;
        // Without the floor, a user here loses 6 dB.
        twoSites.seed(3);
        serve(1.4, Realism.exact().dailyTraffic(true), "tilt");
        rig.set("policy.outlook.min_service_dbm", floorDbm)
                .set("policy.limits.min_rsrp_dbm", "off")
                .set("policy.limits.min_sinr_db", "off");
        double[] beforeDbm = loudestDbm();

        rig.cycles(3 * 24);

        assertThat(written).isNotEmpty();
        double[] afterDbm = loudestDbm();
        for (int person = 0; person < afterDbm.length; person++) {
            // Pooling spreads each level over a decibel.
            assertThat(afterDbm[person]).isGreaterThan(Math.min(floorDbm, beforeDbm[person]) - 0.5);
        }
    }

    @Test
    void theUsersOfACellThatIsOffAirArePlannedFor() {
        serve(1.1, Realism.exact(), "threshold");
        String busiest = rig.name(rig.busiest());
        int failed = rig.index(busiest.replaceFirst("L..", busiest.contains("L18") ? "L26" : "L18"));
        rig.act().setMode(Mode.SHADOW);
        rig.cycles(3);

        rig.simulator.setState(failed, CellState.CELL_STATE_FAILED);
        double uncovered = rig.simulator.truth().peak();
        rig.act().setMode(Mode.AUTO);
        rig.cycles(6);

        assertThat(written)
                .anyMatch(write -> rig.simulator.coveringCell(write.cell()) == rig.simulator.coveringCell(failed));
        assertThat(rig.simulator.truth().peak()).isLessThan(uncovered - 0.05);
    }

    /** The peak is that at the scenario's own traffic. */
    private void serve(double peak, Realism.Builder realism, String lever) {
        Simulator simulator = Simulator.builder(twoSites)
                .realism(realism.neighbours(6).build())
                .periodLength(Duration.ofHours(1))
                .build();
        Simulator steady =
                Simulator.builder(twoSites).realism(Realism.exact().build()).build();
        double scale = 1;
        for (int round = 0; round < 12; round++) {
            scale *= Math.sqrt(peak / steady.truth().peak());
            steady.scaleTraffic(scale);
        }
        simulator.scaleTraffic(scale);
        simulator.onParameterWrite(written::add);
        rig = new Rig(folder, simulator, 1)
                .set("policy.outlook.enabled", true)
                .set("policy.goal.objective", "overload")
                .set("policy.limits.dead_band_db", 1)
                .set("policy.levers", List.of(lever));
    }

    /** Each person's true level from the loudest cell. */
    private double[] loudestDbm() {
        Landscape landscape = twoSites.landscape().orElseThrow();
        List<Cell> cells = rig.simulator.network().cells();
        double[] tiltsDeg = values("tilt");
        return landscape.people().stream()
                .mapToDouble(person -> IntStream.range(0, cells.size())
                        .mapToDouble(cell -> landscape.gainDb(person, cell, tiltsDeg[cell])
                                + cells.get(cell).powerDbm()
                                - 10 * Math.log10(12 * cells.get(cell).prbs()))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    private double[] values(String parameter) {
        return IntStream.range(0, rig.baselineDbm.length)
                .mapToDouble(cell -> rig.simulator.value(parameter, cell))
                .toArray();
    }

    private static double largestChange(double[] from, double[] to) {
        return IntStream.range(0, from.length)
                .mapToDouble(cell -> Math.abs(to[cell] - from[cell]))
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    }
}

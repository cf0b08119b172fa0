package dev.plateau.solver.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReferenceSignalsTest {
    @Test
    void aCutOfDataAloneLeavesTheBorderWhereTheReferenceSignalsPutIt() {
        // A's data is 4 dB down, but its reference signal still leads B's by 3 dB at the first user.
        Network network = Network.builder(List.of(
                        Cell.builder("A", 100, 180, 42).build(),
                        Cell.builder("B", 100, 180, 46).build()))
                .addSample(1000, new int[] {0, 1}, new double[] {-100, -103})
                .addSample(500, new int[] {1, 0}, new double[] {-90, -120})
                .build();
        double referenceDbm = Decibels.referenceSignalDbm(46, 100);
        Planner planner = Planner.of(
                network,
                PlanOptions.builder()
                        .referenceSignalsDbm(new double[] {referenceDbm, referenceDbm})
                        .build());

        assertThat(trafficOfB(planner, 2)).isEqualTo(500);
        assertThat(trafficOfB(planner, 4)).isEqualTo(1500);
    }

    private static double trafficOfB(Planner planner, double offsetDb) {
        return planner.forecast(Settings.of(new double[] {42, 46}, new double[] {0, offsetDb}))
                .trafficKbps(0, 1);
    }
}

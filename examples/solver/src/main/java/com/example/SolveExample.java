package com.example;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.solver.Solution;
import dev.plateau.solver.Solver;
import java.util.List;
import java.util.Locale;

/** Two cells of 100 PRBs at 46 dBm. The quiet one drowns the busy one's edge, so it should turn down. */
public final class SolveExample {
    public static void main(String[] args) {
        List<Cell> cells = List.of(Cell.builder("busy", 100, 180, 46).build(), Cell.builder("quiet", 100, 180, 46).build());
        // A sample is a demand in kbit/s, the cells that it hears (its own first), and the path gain to each in dB.
        Network network = Network.builder(cells)
                .addSample(40_000, new int[] {0, 1}, new double[] {-104, -106})
                .addSample(20_000, new int[] {1, 0}, new double[] {-92, -110})
                .build();

        Solution plan = Solver.solve(network);

        System.out.printf(Locale.ROOT, "%s: peak load %.3f -> %.3f%n", plan.status(), plan.peakBefore(), plan.peak());
        System.out.printf(Locale.ROOT, "Set the quiet cell to %.1f dBm%n", plan.powersDbm()[1]);
    }
}

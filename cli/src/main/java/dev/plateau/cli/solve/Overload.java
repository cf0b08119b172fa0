package dev.plateau.cli.solve;

import dev.plateau.solver.planning.Forecast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A cell whose load is above 1, in its worst period. At load ρ it serves 1/ρ of its demand. */
record Overload(int cell, double loadBefore, double load, double unservedKbps) {
    /** The most unserved first. */
    static List<Overload> of(Forecast before, Forecast after) {
        double[] loadsBefore = before.highestLoads();
        double[] loads = after.highestLoads();
        List<Overload> overloads = new ArrayList<>();
        for (int cell = 0; cell < loads.length; cell++) {
            if (loads[cell] > 1) {
                double trafficKbps = after.trafficKbps(after.worstPeriod(cell), cell);
                overloads.add(new Overload(cell, loadsBefore[cell], loads[cell], trafficKbps * (1 - 1 / loads[cell])));
            }
        }
        overloads.sort(Comparator.comparingDouble(Overload::unservedKbps).reversed());
        return overloads;
    }

    /** Whether it is the plan that overloads this cell. */
    boolean isPushedOver() {
        return loadBefore <= 1;
    }
}

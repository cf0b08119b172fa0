package dev.plateau.model.evaluation;

import dev.plateau.model.algebra.Vectors;
import java.util.Arrays;

/** What samples ask for in all periods together, or in some of the week's slots. Immutable. */
final class TrafficWeights {
    private final double[][] scales;

    /** For each cell, the share of its traffic that each slot has. */
    private final double[][] slotShares;

    TrafficWeights(Demand demand) {
        scales = new double[demand.network().cellCount()][];
        Arrays.setAll(scales, demand::totalScales);
        slotShares = new double[scales.length][Demand.NO_SLOT + 1];
        for (int cell = 0; cell < scales.length; cell++) {
            for (Demand.Period period : demand.periods()) {
                slotShares[cell][period.slot()] += period.scales()[cell];
            }
            Vectors.scale(slotShares[cell], 1 / Math.max(Double.MIN_NORMAL, Vectors.sumAbs(slotShares[cell])));
        }
    }

    double scale(int home, int kind) {
        return scales[home][kind];
    }

    double of(SampleTable table, int row) {
        return table.demandsKbps[row] * scale(table.homes[row], table.kinds[row]);
    }

    /** That of an entry's whole sample, in the slots in which the entry holds. */
    double of(Assignment assignment, int entry) {
        int row = assignment.samples[entry];
        double share = 1;
        for (long absent = ~assignment.slots(entry) & (2L << Demand.NO_SLOT) - 1; absent != 0; absent &= absent - 1) {
            share -= slotShares[assignment.table.homes[row]][Long.numberOfTrailingZeros(absent)];
        }
        return share * of(assignment.table, row);
    }
}

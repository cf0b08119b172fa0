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

    /** That of a row's sample in some slots. */
    double of(SampleTable table, int row, long slots) {
        double share = slots == Entries.ALWAYS ? 1 : 0;
        for (long rest = slots == Entries.ALWAYS ? 0 : slots & (2L << Demand.NO_SLOT) - 1;
                rest != 0;
                rest &= rest - 1) {
            share += slotShares[table.homes[row]][Long.numberOfTrailingZeros(rest)];
        }
        return share * of(table, row);
    }
}

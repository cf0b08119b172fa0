package dev.plateau.model.evaluation;

import dev.plateau.model.algebra.Vectors;

/** Picks a few of each cell's samples to stand for all. Busy cells keep more, and so do samples that load their cell more. */
public enum Thinning {
    /** For an answer to two digits. */
    SKETCH(1.0 / 3, 0),
    USUAL(1, 0),
    /** For a plan that is made once, from a week's reports. */
    FINE(1, 100_000);

    /** A full cell keeps this many, and one at half load a third as many. */
    private static final int AT_FULL_LOAD = 200;

    private static final int FEWEST = 24;

    /** A small network is quick anyway, and each of its samples matters more. */
    private static final int FEWEST_IN_ALL = 3600;

    private final double share;

    private final int fewestLinksInAll;

    Thinning(double share, int fewestLinksInAll) {
        this.share = share;
        this.fewestLinksInAll = fewestLinksInAll;
    }

    /** The weight of each sample in the evaluator's table, given each cell's highest load. */
    float[] weights(Evaluator evaluator, double[] highestLoads) {
        SampleTable table = evaluator.assigner.table;
        float[] weights = new float[table.sampleCount()];
        double linksEach = (double) table.linkCount() / Math.max(1, table.sampleCount());
        double fewest = Math.max(
                share * Math.max(FEWEST, FEWEST_IN_ALL / highestLoads.length),
                fewestLinksInAll / (linksEach * highestLoads.length));
        for (int cell = 0; cell < highestLoads.length; cell++) {
            double kept = Math.max(fewest, share * AT_FULL_LOAD * Math.pow(Math.min(1, highestLoads[cell]), 1.5));
            pick(table, table.firstSample(cell), table.firstSample(cell + 1), kept, weights);
        }
        return weights;
    }

    /** Goes evenly down the samples of each kind, which a calibrated cell has in the order of their levels. */
    private static void pick(SampleTable table, int first, int end, double kept, float[] weights) {
        double total = 0;
        for (int sample = first; sample < end; sample++) {
            weights[sample] = (float) size(table, table.ownRows[sample]);
            total += weights[sample];
        }
        double[] reached = Vectors.filled(table.kindCount, 0.5);
        for (int sample = first; sample < end; sample++) {
            int kind = table.kinds[table.ownRows[sample]];
            double chance = end - first <= kept || total == 0 ? 1 : Math.min(1, kept * weights[sample] / total);
            reached[kind] += chance;
            weights[sample] = reached[kind] >= 1 ? (float) (1 / chance) : 0;
            reached[kind] %= 1;
        }
    }

    /** Its demand, and up to three times that at the cell's edge, where rates are low and borders move. */
    private static double size(SampleTable table, int row) {
        double others = 0;
        for (int link = table.linkStarts[row] + 1; link < table.linkStarts[row + 1]; link++) {
            others += table.linkGains[link];
        }
        return table.demandsKbps[row] * (1 + 2 * Math.min(1, others / table.linkGains[table.linkStarts[row]]));
    }
}

package dev.plateau.controller.week;

import java.util.Arrays;

/**
 * What one user heard, as linear path gains. The first link is to its home: the cell that serves it at baseline.
 *
 * @param weight its demand over the mean of its home's reports in the same period
 * @param stays its cell served it although another was far stronger, so no small change will move it
 */
record PooledReport(float weight, boolean stays, int[] cells, float[] gains) {
    /** Noise can put a neighbour this far above the serving cell: three deviations, for readings good to 2.5 dB. */
    private static final double MOST_NOISE = 10;

    /**
     * A sample as it was reported, its serving link first. Taken as they stand, users whom noise shows under a neighbour
     * look cheap next door, and any move of a border promises a gain. So the two cells swap levels.
     *
     * @param levelsMw what turns each cell's path gain into its RSRP plus offset
     */
    static PooledReport of(double demandKbps, int[] cells, float[] gains, int count, double[] levelsMw) {
        PooledReport report =
                new PooledReport((float) demandKbps, false, Arrays.copyOf(cells, count), Arrays.copyOf(gains, count));
        int strongest = report.servingLink(levelsMw);
        double lead = gains[strongest] * levelsMw[cells[strongest]] / (gains[0] * levelsMw[cells[0]]);
        if (lead > MOST_NOISE) {
            return new PooledReport(report.weight, true, report.cells, report.gains);
        }
        report.gains[0] *= (float) lead;
        report.gains[strongest] /= (float) lead;
        return report;
    }

    /** The link that serves it under these levels. */
    int servingLink(double[] levelsMw) {
        int strongest = 0;
        double highestMw = gains[0] * levelsMw[cells[0]];
        for (int link = 1; link < cells.length && !stays; link++) {
            double levelMw = gains[link] * levelsMw[cells[link]];
            if (levelMw > highestMw) {
                highestMw = levelMw;
                strongest = link;
            }
        }
        return strongest;
    }

    /** Only for a report that is still being made. */
    void makeHome(int link) {
        int cell = cells[link];
        float gain = gains[link];
        cells[link] = cells[0];
        gains[link] = gains[0];
        cells[0] = cell;
        gains[0] = gain;
    }

    PooledReport weighing(double other) {
        return new PooledReport((float) other, stays, cells, gains);
    }
}

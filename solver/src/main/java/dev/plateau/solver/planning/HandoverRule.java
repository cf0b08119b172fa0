package dev.plateau.solver.planning;

import dev.plateau.model.Decibels;

/**
 * Which cell serves a sample after reference signals change: a neighbour takes it once it leads the serving cell by more
 * than the hysteresis. A neighbour that leads by more already has evidently not taken it, whether for an offset or for
 * noise in the report, so that excess counts as a distance still to go.
 */
final class HandoverRule {
    private final double[] referenceMw;
    private final double[] shifts;
    private final double hysteresis;

    /** Takes each cell's present reference signal, and the factor by which it changes. */
    HandoverRule(double[] referenceMw, double[] shifts, double hysteresisDb) {
        this.referenceMw = referenceMw;
        this.shifts = shifts;
        hysteresis = Decibels.toLinear(hysteresisDb);
    }

    /** The place, among a sample's links, of the one that serves it. */
    int servingLink(int[] cells, float[] gains, int count) {
        double perServingMw = perServingMw(cells, gains);
        int serving = 0;
        double best = hysteresis * shifts[cells[0]];
        for (int link = 1; link < count; link++) {
            double claim = claim(cells[link], gains[link], perServingMw);
            if (claim > best) {
                best = claim;
                serving = link;
            }
        }
        return serving;
    }

    /** One over the sample's present RSRP. */
    double perServingMw(int[] cells, float[] gains) {
        return 1 / (gains[0] * referenceMw[cells[0]]);
    }

    /** A neighbour's RSRP after the change, over the serving cell's before it. */
    double claim(int cell, float gain, double perServingMw) {
        double lead = gain * referenceMw[cell] * perServingMw;
        return shifts[cell] * (lead <= hysteresis ? lead : hysteresis * hysteresis / lead);
    }

    double shift(int cell) {
        return shifts[cell];
    }
}

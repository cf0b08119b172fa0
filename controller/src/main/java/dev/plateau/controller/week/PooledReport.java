package dev.plateau.controller.week;

import dev.plateau.model.Decibels;
import dev.plateau.model.site.UserLinks;
import java.util.List;

/**
 * What one user would hear at baseline. The first link is to its home: the cell that serves it there.
 *
 * @param weight its demand over the mean of its home's reports in the same period
 * @param stays its cell served it although another was far stronger, so no small change will move it
 */
record PooledReport(float weight, boolean stays, UserLinks links) {
    /** Noise can put a neighbour this far above the serving cell: three deviations, for readings good to 2.5 dB. */
    private static final double MOST_NOISE = 10;

    /**
     * A sample as it was reported, its serving link first. Taken as they stand, users whom noise shows under a neighbour
     * look cheap next door, and any move of a border promises a gain. So the two cells swap levels.
     *
     * @param heard is changed
     */
    static PooledReport of(double demandKbps, UserLinks heard, Air present, Air baseline) {
        int[] cells = heard.cells();
        int strongest = 0;
        double lead = 1;
        for (int link = 1; link < cells.length; link++) {
            double own =
                    heard.gains()[link] * present.levelMw(cells[link]) / (heard.gains()[0] * present.levelMw(cells[0]));
            if (own > lead && present.shareACarrier(cells[0], cells[link])) {
                strongest = link;
                lead = own;
            }
        }
        boolean stays = lead > MOST_NOISE;
        if (!stays && strongest > 0) {
            scale(heard, 0, lead);
            scale(heard, strongest, 1 / lead);
        }
        UserLinks links = present.toBaseline(heard);
        putFirst(links, Math.max(0, baseline.servingLink(links, stays)));
        return new PooledReport((float) demandKbps, stays && links.cells()[0] == cells[0], links);
    }

    int home() {
        return links.cells()[0];
    }

    PooledReport weighing(double other) {
        return new PooledReport((float) other, stays, links);
    }

    private static void scale(UserLinks links, int link, double factor) {
        links.gains()[link] *= (float) factor;
        if (links.hasMargins()) {
            links.marginsDb()[link] += (float) Decibels.fromLinear(factor);
        }
    }

    private static void putFirst(UserLinks links, int link) {
        int cell = links.cells()[link];
        links.cells()[link] = links.cells()[0];
        links.cells()[0] = cell;
        for (float[] column : links.hasMargins()
                ? List.of(links.gains(), links.marginsDb(), links.underAxesDeg())
                : List.of(links.gains())) {
            float value = column[link];
            column[link] = column[0];
            column[0] = value;
        }
    }
}

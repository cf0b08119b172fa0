package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.model.Network;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Shares a cell's {@code traffic_kbps} equally among its samples when they carry no demand. Without one, its busiest
 * period's is shared. The samples' number is known only at the end, so each enters with a demand of 1, and the cell is
 * scaled afterwards.
 */
final class SharedTraffic {
    private static final int NO_LINE = 0;

    private final Path file;
    private final CellIndex cells;
    /** NaN where a cell has no counter. */
    private final double[] trafficKbps;

    private final int[] firstLineWithoutDemand;
    private final boolean[] hasOwnDemand;

    SharedTraffic(Path file, CellIndex cells, @Nullable PeriodTable periods) {
        this.file = file;
        this.cells = cells;
        int count = cells.cells().size();
        trafficKbps = new double[count];
        for (int cell = 0; cell < count; cell++) {
            double ownKbps = cells.cells().get(cell).trafficKbps().orElse(Double.NaN);
            double highestKbps = periods == null || ownKbps > 0 ? Double.NaN : periods.highestTrafficKbps(cell);
            trafficKbps[cell] = Double.isNaN(highestKbps) ? ownKbps : highestKbps;
        }
        firstLineWithoutDemand = new int[count];
        hasOwnDemand = new boolean[count];
    }

    /** The demand with which a sample enters the network. {@code givenKbps} is NaN if it carries none. */
    float demandKbps(int cell, float givenKbps, int line) {
        if (!Float.isNaN(givenKbps)) {
            if (!Double.isNaN(trafficKbps[cell])) {
                hasOwnDemand[cell] = true;
            }
            return givenKbps;
        } else if (Double.isNaN(trafficKbps[cell])) {
            throw new BadInputException(
                    file,
                    line,
                    "the sample has no demand_kbps, and cell " + cells.quotedName(cell)
                            + " has no traffic_kbps in cells.csv or periods.csv to share out");
        }
        if (firstLineWithoutDemand[cell] == NO_LINE) {
            firstLineWithoutDemand[cell] = line;
        }
        return 1;
    }

    Network shareOut(Network network) {
        double[] scales = new double[network.cellCount()];
        Arrays.fill(scales, 1);
        boolean any = false;
        for (int cell = 0; cell < scales.length; cell++) {
            int line = firstLineWithoutDemand[cell];
            if (line != NO_LINE && hasOwnDemand[cell]) {
                throw new BadInputException(
                        file,
                        line,
                        "the sample has no demand_kbps, but others of cell " + cells.quotedName(cell)
                                + " do; give it for all of a cell's samples, or for none");
            } else if (line != NO_LINE) {
                scales[cell] = trafficKbps[cell] / network.sampleCount(cell);
                any = true;
            }
        }
        return any ? network.withDemandScale(scales) : network;
    }
}

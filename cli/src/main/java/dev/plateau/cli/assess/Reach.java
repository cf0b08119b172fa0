package dev.plateau.cli.assess;

import dev.plateau.casefile.CaseReader;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.solver.assessment.CellGroups;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells that a change can affect: the changed ones, and their neighbours.
 *
 * @param basis how neighbours were found, to continue "Neighbours are ..."
 */
record Reach(BitSet changed, BitSet reached, String basis) {
    private static final double METRES_PER_DEGREE = 111_320;

    /** The antennas of one site stand within this of each other. */
    private static final double SITE_M = 50;

    /** On a hexagonal grid, this many times the distance to the nearest site takes in the second ring of sites. */
    private static final double SITE_DISTANCES = 2.1;

    static Reach of(BitSet changed, Path folder, List<Cell> cells) {
        BitSet reached = (BitSet) changed.clone();
        Network network;
        try {
            network = new CaseReader().read(folder).network();
        } catch (BadInputException noSamples) {
            if (!changed.stream().allMatch(cell -> Double.isFinite(metres(cells.get(cell), cells.get(cell))))) {
                reached.set(0, cells.size());
                return new Reach(changed, reached, "all other cells, as there are no samples or positions to tell by");
            }
            changed.stream().forEach(cell -> addWithin(SITE_DISTANCES * toNextSite(cell, cells), cell, cells, reached));
            return new Reach(changed, reached, "the cells within twice the distance to the next site");
        }
        for (int cell = 0; cell < cells.size(); cell++) {
            int[] heard = network.neighbours(cell);
            if (changed.get(cell)) {
                Arrays.stream(heard).forEach(reached::set);
                addWithin(SITE_M, cell, cells, reached);
            } else if (Arrays.stream(heard).anyMatch(changed::get)) {
                reached.set(cell);
            }
        }
        return new Reach(changed, reached, "the cells that share a sample or a site with one");
    }

    /** The cells that it does not reach are the controls. */
    CellGroups groups(int cellCount) {
        return new CellGroups(
                changed.stream().boxed().toList(),
                reached.stream().boxed().toList(),
                IntStream.range(0, cellCount)
                        .filter(cell -> !reached.get(cell))
                        .boxed()
                        .toList());
    }

    private static double toNextSite(int cell, List<Cell> cells) {
        return cells.stream()
                .mapToDouble(other -> metres(cells.get(cell), other))
                .filter(metres -> metres > SITE_M)
                .min()
                .orElse(SITE_M);
    }

    private static void addWithin(double reachM, int cell, List<Cell> cells, BitSet reached) {
        for (int other = reached.nextClearBit(0); other < cells.size(); other = reached.nextClearBit(other + 1)) {
            reached.set(other, metres(cells.get(cell), cells.get(other)) <= reachM);
        }
    }

    /** NaN unless both have a position. */
    private static double metres(Cell one, Cell other) {
        if (one.eastM().isPresent()) {
            return length(
                    one.eastM().orElse(Double.NaN) - other.eastM().orElse(Double.NaN),
                    one.northM().orElse(Double.NaN) - other.northM().orElse(Double.NaN));
        }
        double latitude = one.latitudeDeg().orElse(Double.NaN);
        double east =
                one.longitudeDeg().orElse(Double.NaN) - other.longitudeDeg().orElse(Double.NaN);
        return METRES_PER_DEGREE
                * length(
                        east * Math.cos(Math.toRadians(latitude)),
                        latitude - other.latitudeDeg().orElse(Double.NaN));
    }

    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }
}

package dev.plateau.model.calibration;

import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the cells likely to cause what a cell's samples do not report: neighbours that only some of them name, the
 * neighbours of those, and then cells further out. It needs no positions.
 */
final class Suspects {
    /** Small areas can afford every cell as a suspect of every other. Large ones keep the fewest. */
    private static final int ENTRIES_IN_ALL = 40_000;

    private static final int FEWEST_A_CELL = 12;
    private static final int NEIGHBOURS_FOLLOWED = 6;

    /** The share of the interference that is spread evenly, as side lobes spread it. */
    private static final float EVEN_SHARE = 0.7f;

    private final WeightedCells[] named;
    private final int[] areaSizes;
    private final Network network;

    /** The cells of each carrier on which no sample names any neighbour. */
    private final Map<String, List<Integer>> unchartedCarriers = new HashMap<>();

    /** Takes, for each cell, the share of its samples that name each neighbour, commonest first. */
    Suspects(Network network, WeightedCells[] named, int[] areaSizes) {
        this.network = network;
        this.named = named;
        this.areaSizes = areaSizes;
        for (int cell = 0; cell < named.length; cell++) {
            unchartedCarriers
                    .computeIfAbsent(network.cell(cell).carrier(), carrier -> new ArrayList<>())
                    .add(cell);
        }
        unchartedCarriers.values().removeIf(cells -> cells.stream().anyMatch(cell -> named[cell].size() > 0));
    }

    /** The suspects of one cell, with weights that sum to 1. A cell isolated among charted cells has none. */
    WeightedCells of(int cell, Tally tally) {
        List<Integer> uncharted = unchartedCarriers.get(network.cell(cell).carrier());
        int most = Math.max(FEWEST_A_CELL, ENTRIES_IN_ALL / (uncharted == null ? areaSizes[cell] : uncharted.size()));
        if (uncharted == null) {
            tallyNearby(cell, tally, most);
        } else {
            for (int place = 0; place < uncharted.size(); place += Math.max(1, uncharted.size() / most)) {
                addUnlessOwn(tally, uncharted.get(place), 1, cell);
            }
        }
        WeightedCells suspects = tally.drain(most);
        float[] weights = suspects.weights();
        float total = 0;
        for (float weight : weights) {
            total += weight;
        }
        for (int entry = 0; entry < weights.length; entry++) {
            weights[entry] = (1 - EVEN_SHARE) * (weights[entry] / total) + EVEN_SHARE / weights.length;
        }
        return suspects;
    }

    private void tallyNearby(int cell, Tally tally, int most) {
        WeightedCells first = named[cell];
        for (int near = 0; near < first.size(); near++) {
            tally.add(first.cells()[near], first.weights()[near]);
            WeightedCells second = named[first.cells()[near]];
            for (int far = 0; near < NEIGHBOURS_FOLLOWED && far < Math.min(most, second.size()); far++) {
                addUnlessOwn(tally, second.cells()[far], first.weights()[near] * second.weights()[far], cell);
            }
        }
        for (int near = 0; near < first.size(); near++) {
            tally.scale(first.cells()[near], 1 - first.weights()[near]);
        }
        for (int place = 0; place < tally.size() && tally.size() < most; place++) {
            for (int further : named[tally.cell(place)].cells()) {
                addUnlessOwn(tally, further, 0, cell);
            }
        }
    }

    private static void addUnlessOwn(Tally tally, int suspect, float weight, int cell) {
        if (suspect != cell) {
            tally.add(suspect, weight);
        }
    }
}

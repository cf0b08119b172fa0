package dev.plateau.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The parts of a network that nothing joins: no cell hears a cell of another part, or shares a radio with one. */
public final class Areas {
    private final int[] leaders;

    private Areas(Network network) {
        leaders = IntStream.range(0, network.cellCount()).toArray();
        Map<String, Integer> radios = new HashMap<>();
        for (int cell = 0; cell < leaders.length; cell++) {
            for (int heard : network.backgroundCells(cell)) {
                join(cell, heard);
            }
            String radio = network.cell(cell).radio();
            Integer sharer = radio.isEmpty() ? null : radios.put(radio, cell);
            join(cell, sharer == null ? cell : sharer);
        }
    }

    /** Each part's cells. Cells and parts are in the order of their names, which no order of rows in a file changes. */
    public static List<int[]> of(Network network) {
        Areas areas = new Areas(network);
        Map<Integer, IntStream.Builder> members = new LinkedHashMap<>();
        for (int cell : byName(network)) {
            members.computeIfAbsent(areas.leaderOf(cell), leader -> IntStream.builder())
                    .add(cell);
        }
        return members.values().stream().map(cells -> cells.build().toArray()).toList();
    }

    /** All cells, in the order of their names. */
    public static int[] byName(Network network) {
        return IntStream.range(0, network.cellCount())
                .boxed()
                .sorted(Comparator.comparing(cell -> network.cell(cell).name()))
                .mapToInt(cell -> cell)
                .toArray();
    }

    /** For each cell, the number of cells in its part. */
    public static int[] sizes(Network network) {
        Areas areas = new Areas(network);
        int[] counts = new int[network.cellCount()];
        IntStream.range(0, counts.length).forEach(cell -> counts[areas.leaderOf(cell)]++);
        return IntStream.range(0, counts.length)
                .map(cell -> counts[areas.leaderOf(cell)])
                .toArray();
    }

    private void join(int cell, int other) {
        leaders[leaderOf(other)] = leaderOf(cell);
    }

    private int leaderOf(int member) {
        int cell = member;
        while (leaders[cell] != cell) {
            leaders[cell] = leaders[leaders[cell]];
            cell = leaders[cell];
        }
        return cell;
    }
}

package dev.plateau.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The parts of a network that nothing joins: no cell hears a cell of another part, or shares a radio or an antenna with one. */
public final class Areas {
    private final int[] leaders;

    private Areas(Network network, IntFunction<IntStream> joined) {
        leaders = IntStream.range(0, network.cellCount()).toArray();
        Map<String, Integer> radios = new HashMap<>();
        Map<String, Integer> antennas = new HashMap<>();
        for (int cell = 0; cell < leaders.length; cell++) {
            for (int heard : network.backgroundCells(cell)) {
                join(cell, heard);
            }
            int own = cell;
            joined.apply(cell).forEach(other -> join(own, other));
            joinByName(cell, network.cell(cell).radio(), radios);
            joinByName(cell, network.cell(cell).antenna().name(), antennas);
        }
    }

    /** Each part's cells, if each is also joined to those that the function gives. Cells and parts are in the order of their names, which no order of rows in a file changes. */
    public static List<int[]> of(Network network, IntFunction<IntStream> joined) {
        Areas areas = new Areas(network, joined);
        Map<Integer, IntStream.Builder> members = new LinkedHashMap<>();
        for (int cell : byName(network)) {
            members.computeIfAbsent(areas.leaderOf(cell), leader -> IntStream.builder())
                    .add(cell);
        }
        return members.values().stream().map(cells -> cells.build().toArray()).toList();
    }

    /** All cells, in the order of their names. Shorter ones come first, so that numbered cells are in order already. */
    public static int[] byName(Network network) {
        return IntStream.range(0, network.cellCount())
                .boxed()
                .sorted(Comparator.comparing(
                        cell -> network.cell(cell).name(),
                        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())))
                .mapToInt(cell -> cell)
                .toArray();
    }

    /** For each cell, the number of cells in its part. */
    public static int[] sizes(Network network) {
        Areas areas = new Areas(network, cell -> IntStream.empty());
        int[] counts = new int[network.cellCount()];
        IntStream.range(0, counts.length).forEach(cell -> counts[areas.leaderOf(cell)]++);
        return IntStream.range(0, counts.length)
                .map(cell -> counts[areas.leaderOf(cell)])
                .toArray();
    }

    private void joinByName(int cell, String name, Map<String, Integer> first) {
        join(cell, name.isEmpty() ? cell : first.computeIfAbsent(name, absent -> cell));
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

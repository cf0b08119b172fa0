package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cells whose settings bear on some others, each with as many samples as its part needs.
 *
 * @param heardShare neighbours are taken, the loudest first, until they make up this share of what a centre's users hear
 * @param centreLinks like {@code otherLinks}, about the most links that are read for one cell
 */
record Vicinity(double heardShare, int centreLinks, int otherLinks) {
    /** For whether a load ends under a line. With a report's usual seven links, few cells lose a sample. */
    static final Vicinity WIDE = new Vicinity(1, 20_000, 3000);

    /** For the difference between two plans, in which the errors of each cancel. */
    static final Vicinity NARROW = new Vicinity(0.9, 1500, 300);

    /** However many links each has. */
    private static final int FEWEST_SAMPLES = 16;

    /** A group's vicinity then has a few hundred cells, however large the network is. */
    private static final int MOST_IN_A_GROUP = 16;

    /** Parts cells into small groups that hear each other. Each grows from the first cell that is left. */
    static List<int[]> groups(Model model, int[] cells) {
        Set<Integer> left = Arrays.stream(cells).boxed().collect(Collectors.toCollection(LinkedHashSet::new));
        List<int[]> groups = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Integer> group = new ArrayList<>(List.of(left.iterator().next()));
            left.remove(group.get(0));
            for (int next = 0; next < group.size(); next++) {
                for (int near : withinEarshot(model, group.get(next))) {
                    if (group.size() < MOST_IN_A_GROUP && left.remove(near)) {
                        group.add(near);
                    }
                }
            }
            groups.add(group.stream().mapToInt(cell -> cell).toArray());
        }
        return groups;
    }

    private static int[] withinEarshot(Model model, int cell) {
        return IntStream.concat(
                        IntStream.of(cell), Arrays.stream(model.demand.network().neighbours(cell)))
                .flatMap(heard -> Arrays.stream(model.sector(heard)))
                .toArray();
    }

    /** The centres, their loudest neighbours, and the sectors of both. */
    SortedMap<Integer, Thinned> around(Model model, int[] centres) {
        Network network = model.demand.network();
        double linksEach = (double) network.linkCount() / network.sampleCount();
        IntFunction<Function<Integer, Thinned>> within =
                links -> cell -> new Thinned(network, cell, Math.max(FEWEST_SAMPLES, (int) (links / linksEach)));
        SortedMap<Integer, Thinned> near = new TreeMap<>();
        Arrays.stream(centres).forEach(cell -> near.computeIfAbsent(cell, within.apply(centreLinks)));
        int[] others = IntStream.concat(
                        Arrays.stream(centres), near.values().stream().flatMapToInt(this::loudest))
                .distinct()
                .flatMap(cell -> Arrays.stream(model.sector(cell)))
                .toArray();
        Arrays.stream(others).forEach(cell -> near.computeIfAbsent(cell, within.apply(otherLinks)));
        return near;
    }

    private IntStream loudest(Thinned centre) {
        Map<Integer, Double> heard = new TreeMap<>();
        for (Thinned.Sample sample : centre.samples) {
            for (int link = 1; link < sample.cells().length; link++) {
                heard.merge(
                        sample.cells()[link],
                        sample.demandKbps() * Math.min(1, sample.gains()[link] / sample.gains()[0]),
                        Double::sum);
            }
        }
        double wanted =
                heardShare * heard.values().stream().mapToDouble(sum -> sum).sum();
        IntStream.Builder loudest = IntStream.builder();
        for (var neighbour : heard.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                .toList()) {
            if (wanted > 0) {
                loudest.add(neighbour.getKey());
            }
            wanted -= neighbour.getValue();
        }
        return loudest.build();
    }
}

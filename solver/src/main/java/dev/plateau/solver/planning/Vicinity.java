package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The cells whose settings bear on some others, each with as few samples as its part needs. */
final class Vicinity {
    // Two hundred samples tell what share of a cell's load a move takes to about 0.03. Errors of the others average
    // out.
    private static final int CENTRE_SAMPLES = 200;
    private static final int SECTOR_SAMPLES = 60;
    private static final int NEIGHBOUR_SAMPLES = 24;

    /** Neighbours are taken, the loudest first, until they make up this share of what the centre's users hear. */
    private static final double HEARD_SHARE = 0.9;

    private Vicinity() {}

    /** The centres, their loudest neighbours, and the sectors of both. */
    static SortedMap<Integer, Thinned> of(Model model, int[] centres) {
        Network network = model.demand.network();
        SortedMap<Integer, Thinned> near = new TreeMap<>();
        Arrays.stream(centres).forEach(cell -> near.put(cell, new Thinned(network, cell, CENTRE_SAMPLES)));
        Arrays.stream(centres)
                .flatMap(cell -> Arrays.stream(model.sector(cell)))
                .forEach(cell -> near.computeIfAbsent(cell, key -> new Thinned(network, cell, SECTOR_SAMPLES)));
        int[] around = Arrays.stream(centres)
                .flatMap(cell -> loudest(near.get(cell)))
                .flatMap(cell -> Arrays.stream(model.sector(cell)))
                .toArray();
        Arrays.stream(around)
                .forEach(cell -> near.computeIfAbsent(cell, key -> new Thinned(network, cell, NEIGHBOUR_SAMPLES)));
        return near;
    }

    private static IntStream loudest(Thinned centre) {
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
                HEARD_SHARE * heard.values().stream().mapToDouble(sum -> sum).sum();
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

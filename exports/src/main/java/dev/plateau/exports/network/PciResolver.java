package dev.plateau.exports.network;

import dev.plateau.model.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToDoubleFunction;

/**
 * Tells which cell a handset meant by a PCI, of which there are only 504 in LTE and 1,008 in NR. The serving cell's
 * neighbour list decides; failing that, distance does, if it is clear. A doubt is never settled by a guess.
 */
public final class PciResolver {
    /** Several cells fit equally well. */
    public static final int AMBIGUOUS = -2;

    /** A listed cell further away than this is not the one that was heard: that one is missing from the list. */
    private static final double REACH_M = 30_000;

    private static final double CLEARLY_NEARER = 1.5;
    private static final double EARTH_RADIUS_M = 6_371_000;

    private static final int[] NO_ANSWERS = {};

    private record Key(int carrier, int pci) {}

    private final List<ListedCell> cells;
    private final int[] carriers;
    private final Map<Integer, Integer> carriersByArfcn = new HashMap<>();
    private final Map<Key, List<Integer>> users = new HashMap<>();

    /** By serving cell: the carriers and PCIs met so far, each pair followed by its answer. A cell hears few, so a scan is quickest. */
    private final AtomicReferenceArray<int[]> answers;

    public PciResolver(List<ListedCell> cells) {
        this.cells = cells;
        answers = new AtomicReferenceArray<>(cells.size());
        carriers = new int[cells.size()];
        Map<String, Integer> carriersByName = new HashMap<>();
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index).cell();
            int carrier = carriersByName.computeIfAbsent(cell.carrier(), name -> carriersByName.size());
            carriers[index] = carrier;
            // A case's own list has no ARFCNs, but names its carriers by them.
            int arfcn = cells.get(index)
                    .arfcn()
                    .orElseGet(() -> cell.carrier().matches("\\d{1,7}") ? Integer.parseInt(cell.carrier()) : -1);
            carriersByArfcn.putIfAbsent(arfcn, carrier);
            if (cell.pci().isPresent()) {
                users.computeIfAbsent(new Key(carrier, cell.pci().getAsInt()), key -> new ArrayList<>())
                        .add(index);
            }
        }
    }

    /** A number that is equal for cells on one carrier. */
    public int carrierOf(int cell) {
        return carriers[cell];
    }

    /** The carrier on this channel, or {@link CellFinder#NONE}. */
    public int carrierOn(int arfcn) {
        return carriersByArfcn.getOrDefault(arfcn, CellFinder.NONE);
    }

    /** A cell on that carrier, {@link CellFinder#NONE} or {@link #AMBIGUOUS}. */
    public int resolve(int serving, int carrier, int pci) {
        int[] known = Objects.requireNonNullElse(answers.get(serving), NO_ANSWERS);
        for (int at = 0; at < known.length; at += 3) {
            if (known[at + 1] == pci && known[at] == carrier) {
                return known[at + 2];
            }
        }
        List<Integer> candidates = users.get(new Key(carrier, pci));
        if (candidates == null) {
            return CellFinder.NONE;
        }
        int[] more = Arrays.copyOf(known, known.length + 3);
        more[known.length] = carrier;
        more[known.length + 1] = pci;
        more[known.length + 2] = choose(serving, candidates);
        answers.set(serving, more);
        return more[known.length + 2];
    }

    private int choose(int serving, List<Integer> candidates) {
        ListedCell from = cells.get(serving);
        List<Integer> others =
                candidates.stream().filter(index -> index != serving).toList();
        List<Integer> related = others.stream()
                .filter(index -> from.neighbours().contains(cells.get(index).name()))
                .toList();
        if (related.size() == 1) {
            return related.get(0);
        }
        ToDoubleFunction<Integer> distanceM =
                index -> distanceM(from.cell(), cells.get(index).cell());
        List<Integer> nearestFirst = (related.isEmpty() ? others : related)
                .stream()
                        .filter(index -> !(distanceM.applyAsDouble(index) > REACH_M))
                        .sorted(Comparator.comparingDouble(distanceM))
                        .toList();
        if (nearestFirst.size() < 2) {
            return nearestFirst.isEmpty() ? CellFinder.NONE : nearestFirst.get(0);
        }
        boolean allPlaced = nearestFirst.stream().mapToDouble(distanceM).noneMatch(Double::isNaN);
        boolean clear = distanceM.applyAsDouble(nearestFirst.get(0)) * CLEARLY_NEARER
                < distanceM.applyAsDouble(nearestFirst.get(1));
        return allPlaced && clear ? nearestFirst.get(0) : AMBIGUOUS;
    }

    /** NaN unless both cells are placed in the same way. */
    private static double distanceM(Cell one, Cell other) {
        if (one.eastM().isPresent() && other.eastM().isPresent()) {
            return Math.hypot(gap(one.eastM(), other.eastM()), gap(one.northM(), other.northM()));
        }
        double eastDeg = Math.IEEEremainder(gap(one.longitudeDeg(), other.longitudeDeg()), 360)
                * Math.cos(Math.toRadians(one.latitudeDeg().orElse(Double.NaN)));
        return EARTH_RADIUS_M * Math.toRadians(Math.hypot(eastDeg, gap(one.latitudeDeg(), other.latitudeDeg())));
    }

    private static double gap(OptionalDouble one, OptionalDouble other) {
        return one.orElse(Double.NaN) - other.orElse(Double.NaN);
    }
}

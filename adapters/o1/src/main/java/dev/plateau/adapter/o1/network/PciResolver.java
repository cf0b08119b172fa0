package dev.plateau.adapter.o1.network;

import dev.plateau.model.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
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

    private record Key(String carrier, int pci) {}

    private final List<ListedCell> cells;
    private final Map<Key, List<Integer>> users = new HashMap<>();
    private final Map<Long, Integer> answers = new ConcurrentHashMap<>();

    public PciResolver(List<ListedCell> cells) {
        this.cells = cells;
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index).cell();
            if (cell.pci().isPresent()) {
                users.computeIfAbsent(new Key(cell.carrier(), cell.pci().getAsInt()), key -> new ArrayList<>())
                        .add(index);
            }
        }
    }

    /** A cell on the serving cell's carrier, {@link CellFinder#NONE} or {@link #AMBIGUOUS}. */
    public int resolve(int serving, int pci) {
        List<Integer> candidates = users.get(new Key(cells.get(serving).cell().carrier(), pci));
        return candidates == null
                ? CellFinder.NONE
                : answers.computeIfAbsent((long) pci * cells.size() + serving, key -> choose(serving, candidates));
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

package dev.plateau.model.lever;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * A cell's handover offset b. The relation from cell i to k rises by b_k − b_i, and the way back falls by as much, so nobody
 * is handed to and fro.
 */
public final class Offset implements Lever {
    /** The most that a relation takes, either way. */
    public static final int MOST_DB = 24;

    /** A cell broadcasts no more offsets than this. */
    public static final int MOST_ON_A_CELL = 16;

    /** A relation's values go in steps of 1 dB this far either way, and of 2 dB beyond. */
    private static final int FINE_STEPS_TO_DB = 6;

    private static final Grid GRID = Grid.of(-MOST_DB / 2.0, MOST_DB / 2.0, 1);
    private static final Effect EFFECT = new Effect(0, 0, 1);

    Offset() {}

    /** Whether 3GPP's Q-OffsetRange, which LTE and NR share, has this value. */
    public static boolean isStandard(double offsetDb) {
        double size = Math.abs(offsetDb);
        return size <= MOST_DB && size % (size <= FINE_STEPS_TO_DB ? 1 : 2) == 0;
    }

    @Override
    public String id() {
        return "offset";
    }

    @Override
    public String unit() {
        return "dB";
    }

    @Override
    public String parameter() {
        return "cellIndividualOffset";
    }

    @Override
    public Grid grid(Cell cell) {
        return GRID;
    }

    @Override
    public Effect effect() {
        return EFFECT;
    }

    @Override
    public OptionalDouble present(Cell cell) {
        return OptionalDouble.of(cell.offsetDb());
    }

    /** A group for each pair of cells whose two directions can both be written. */
    @Override
    public List<Group> writes(List<String> cells, double[] changes, Parameters from) {
        Map<String, Double> changesDb = new HashMap<>();
        for (int cell = 0; cell < changes.length; cell++) {
            changesDb.put(cells.get(cell), changes[cell]);
        }
        List<Group> groups = new ArrayList<>();
        for (Address out : from.relations(parameter())) {
            double shiftDb = changesDb.getOrDefault(out.neighbour(), 0.0) - changesDb.getOrDefault(out.cell(), 0.0);
            if (shiftDb > 0) {
                from.shifted(out, shiftDb)
                        .flatMap(there ->
                                from.shifted(out.reversed(), -shiftDb).map(back -> new Group(List.of(there, back))))
                        .ifPresent(groups::add);
            }
        }
        return groups;
    }

    /** No cell gets a new offset once it has {@link #MOST_ON_A_CELL}, counting those in force. */
    @Override
    public List<Group> admit(List<Group> ranked, Parameters from) {
        Map<String, Set<Address>> taken = new HashMap<>();
        from.relations(parameter()).stream()
                .filter(from::isSet)
                .forEach(address -> placesOf(address, taken).add(address));
        List<Group> admitted = new ArrayList<>();
        for (Group group : ranked) {
            List<Address> addresses =
                    group.writes().stream().map(Write::address).toList();
            if (addresses.stream().allMatch(address -> hasRoom(placesOf(address, taken), address))) {
                addresses.forEach(address -> placesOf(address, taken).add(address));
                admitted.add(group);
            }
        }
        return admitted;
    }

    @Override
    public String toString() {
        return id();
    }

    private static Set<Address> placesOf(Address address, Map<String, Set<Address>> taken) {
        return taken.computeIfAbsent(address.cell(), cell -> new HashSet<>());
    }

    private static boolean hasRoom(Set<Address> places, Address address) {
        return places.size() < MOST_ON_A_CELL || places.contains(address);
    }
}

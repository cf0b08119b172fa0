package dev.plateau.solver.planning;

import dev.plateau.model.lever.Lever;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * What each cell's settings may be, and who said so. Immutable.
 *
 * <pre>{@code
 * Bounds bounds = Bounds.builder("step cap").within(Lever.POWER, 0, 41, 45).build().and(Bounds.builder("excluded").hold(1).build());
 * }</pre>
 */
public final class Bounds {
    public static final Bounds NONE = new Bounds(Map.of());

    /** Stands for every lever, and is no lever's id. */
    private static final String ALL = "";

    private static final Interval[] UNBOUNDED = {};

    private final Map<String, Interval[]> byLever;

    private Bounds(Map<String, Interval[]> byLever) {
        this.byLever = byLever;
    }

    /** Starts the bounds that one rule sets. Plans name it when one of them binds. */
    public static Builder builder(String setBy) {
        return new Builder(setBy);
    }

    /** The settings that both allow. Where there is none, this one's nearest to the other's. */
    public Bounds and(Bounds other) {
        Map<String, Interval[]> both = new HashMap<>(byLever);
        other.byLever.forEach((lever, intervals) -> both.merge(lever, intervals, Bounds::both));
        return new Bounds(both);
    }

    /** Negative infinity when there is no floor, or the cell is held. */
    public double lowest(Lever lever, int cell) {
        return of(lever, cell).low();
    }

    Interval of(Lever lever, int cell) {
        Interval held = at(byLever.getOrDefault(ALL, UNBOUNDED), cell);
        return held.isHold() ? held : at(byLever.getOrDefault(lever.id(), UNBOUNDED), cell);
    }

    private static Interval at(Interval[] intervals, int cell) {
        return cell < intervals.length ? intervals[cell] : Interval.ANY;
    }

    private static Interval[] both(Interval[] first, Interval[] second) {
        Interval[] both = new Interval[Math.max(first.length, second.length)];
        Arrays.setAll(both, cell -> at(first, cell).and(at(second, cell)));
        return both;
    }

    /** Collects one rule's bounds. Bounds on the same setting intersect. */
    public static final class Builder {
        private final String setBy;
        private final Map<String, Interval[]> byLever = new HashMap<>();

        private Builder(String setBy) {
            this.setBy = setBy;
        }

        /** Either end may be infinite. The present value need not lie between them. */
        public Builder within(Lever lever, int cell, double low, double high) {
            return add(lever.id(), cell, Interval.of(setBy, low, high));
        }

        /** Keeps the cell's present settings. A hold wins over all other bounds, in any order. */
        public Builder hold(int cell) {
            return add(ALL, cell, Interval.hold(setBy));
        }

        public Bounds build() {
            Map<String, Interval[]> copy = new HashMap<>(byLever);
            copy.replaceAll((lever, intervals) -> intervals.clone());
            return new Bounds(copy);
        }

        private Builder add(String lever, int cell, Interval added) {
            Interval[] room = byLever.getOrDefault(lever, UNBOUNDED);
            int known = room.length;
            if (cell >= known) {
                room = Arrays.copyOf(room, Math.max(cell + 1, 2 * known));
                Arrays.fill(room, known, room.length, Interval.ANY);
                byLever.put(lever, room);
            }
            room[cell] = room[cell].and(added);
            return this;
        }
    }
}

package dev.plateau.solver.planning;

import java.util.Arrays;

/**
 * What each cell's power and offset may be, and who said so. Immutable.
 *
 * <pre>{@code
 * Bounds bounds = Bounds.builder("step cap").powerDbm(0, 41, 45).build().and(Bounds.builder("excluded").hold(1).build());
 * }</pre>
 */
public final class Bounds {
    public static final Bounds NONE = new Bounds(new Interval[0], new Interval[0]);

    private final Interval[] powers;
    private final Interval[] offsets;

    private Bounds(Interval[] powers, Interval[] offsets) {
        this.powers = powers;
        this.offsets = offsets;
    }

    /** Starts the bounds that one rule sets. Plans name it when one of them binds. */
    public static Builder builder(String setBy) {
        return new Builder(setBy);
    }

    /** The settings that both allow. Where there is none, this one's nearest to the other's. */
    public Bounds and(Bounds other) {
        return new Bounds(both(powers, other.powers), both(offsets, other.offsets));
    }

    /** Negative infinity when there is no floor, or the cell is held. */
    public double lowestPowerDbm(int cell) {
        return power(cell).low();
    }

    Interval power(int cell) {
        return at(powers, cell);
    }

    Interval offset(int cell) {
        return at(offsets, cell);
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
        private Interval[] powers = {};
        private Interval[] offsets = {};

        private Builder(String setBy) {
            this.setBy = setBy;
        }

        /** Either end may be infinite. The present power need not lie between them. */
        public Builder powerDbm(int cell, double low, double high) {
            powers = with(powers, cell, Interval.of(setBy, low, high));
            return this;
        }

        public Builder offsetDb(int cell, double low, double high) {
            offsets = with(offsets, cell, Interval.of(setBy, low, high));
            return this;
        }

        /** Keeps the cell's present settings. A hold wins over all other bounds, in any order. */
        public Builder hold(int cell) {
            powers = with(powers, cell, Interval.hold(setBy));
            offsets = with(offsets, cell, Interval.hold(setBy));
            return this;
        }

        public Bounds build() {
            return new Bounds(powers.clone(), offsets.clone());
        }

        private static Interval[] with(Interval[] intervals, int cell, Interval added) {
            Interval[] room = intervals;
            if (cell >= intervals.length) {
                room = Arrays.copyOf(intervals, Math.max(cell + 1, 2 * intervals.length));
                Arrays.fill(room, intervals.length, room.length, Interval.ANY);
            }
            room[cell] = room[cell].and(added);
            return room;
        }
    }
}

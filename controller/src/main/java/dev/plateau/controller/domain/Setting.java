package dev.plateau.controller.domain;

import dev.plateau.model.lever.Address;
import java.time.Instant;
import java.util.Objects;
import org.jdbi.v3.core.mapper.Nested;
import org.jspecify.annotations.Nullable;

/**
 * What the controller knows of one value in the network. A lever's value on a cell is the setting at the address with no
 * neighbour. Its components are part of the stored format.
 *
 * @param notional no parameter holds it, because the lever acts on the cell's relations; the controller remembers it
 * @param baseline the value that it had before the controller moved it, to which a restore returns it
 * @param value where the controller left it, as read-back showed
 * @param tolerance how close two values must be to count as the same
 * @param fallback where a rollback takes it, while its last move has yet to be verified
 * @param theirs the value that someone else gave it, until the controller takes it back
 * @param changedAt since when, on the adapter's clock, it is known to have had this value
 */
public record Setting(
        @Nested Address address,
        String lever,
        String unit,
        boolean notional,
        double baseline,
        double value,
        double tolerance,
        @Nullable Double fallback,
        @Nullable Double theirs,
        Instant changedAt,
        @Nested("move") LastMove lastMove) {

    /**
     * The latest write.
     *
     * @param direction 1 for up and -1 for down; 0 if there has been none
     * @param reversals how many planned moves in a row each went against the one before
     */
    public record LastMove(long cycle, int direction, int reversals) {
        public static final LastMove NONE = new LastMove(0, 0, 0);

        LastMove then(WriteRecord write, long lastCycle) {
            int way = (int) Math.signum(write.to() - write.from());
            boolean reversal = write.purpose() == Purpose.PLAN && way * direction < 0;
            // A write that came with the cell from another domain has that domain's number.
            return new LastMove(Math.min(write.cycle(), lastCycle), way, reversal ? reversals + 1 : 0);
        }
    }

    /** A setting with its present value as its baseline. */
    public static Setting firstSeen(Address address, LeverName lever, Reading reading, Instant at) {
        return new Setting(
                address,
                lever.id(),
                lever.unit(),
                false,
                reading.value(),
                reading.value(),
                reading.tolerance(),
                null,
                null,
                at,
                LastMove.NONE);
    }

    public static Setting notional(LeverName lever, String cell, Instant at) {
        return new Setting(
                Address.of(lever.parameter(), cell),
                lever.id(),
                lever.unit(),
                true,
                0,
                0,
                Change.SAME,
                null,
                null,
                at,
                LastMove.NONE);
    }

    public String cell() {
        return address.cell();
    }

    public boolean isOfRelation() {
        return address.neighbour() != null;
    }

    public boolean same(double one, double other) {
        return Math.abs(one - other) <= tolerance;
    }

    public boolean atBaseline() {
        return same(value, baseline);
    }

    public boolean isYielded() {
        return theirs != null;
    }

    /** Whether the controller has left it off its baseline, and nobody else has set it since. */
    public boolean isMoved() {
        return !atBaseline() && !isYielded();
    }

    /** Whether a plan has moved it, and no period has shown yet that this did no harm. */
    public boolean isUnverified() {
        return fallback != null && !isYielded() && !same(value, fallback);
    }

    /** Whether there is nothing to know of it that read-back does not show. */
    public boolean isAtRest() {
        return atBaseline() && fallback == null && !isYielded();
    }

    /** As in "its tilt", or "its offset towards B". */
    public String inWords() {
        return "its " + lever + (isOfRelation() ? " towards " + address.neighbour() : "");
    }

    /** Once read-back shows this write. What its baseline is rounded to counts as its baseline. */
    public Setting landed(WriteRecord write, double actual, Instant at, long lastCycle) {
        boolean rounded = !same(actual, write.to());
        double reach = rounded && same(write.to(), baseline) ? tolerance + Math.abs(actual - write.to()) : tolerance;
        return new Setting(
                address,
                lever,
                unit,
                notional,
                baseline,
                rounded ? actual : write.to(),
                reach,
                fallbackAfter(write),
                theirs,
                at,
                lastMove.then(write, lastCycle));
    }

    /** A rollback is verified too: if the harm outlasts it, only the baseline is left. */
    private @Nullable Double fallbackAfter(WriteRecord write) {
        if (write.purpose() == Purpose.PLAN) {
            // A later end to a sleep changes nothing on air.
            return SleepSetting.isOurs(this) ? fallback : Double.valueOf(Objects.requireNonNullElse(fallback, value));
        }
        if (write.purpose() != Purpose.ROLLBACK) {
            return null;
        }
        // Undoing a move that never counted leaves an earlier one still to be verified.
        if (same(value, write.to())) {
            return fallback;
        }
        return same(write.to(), baseline) ? null : baseline;
    }

    /** Once this write has been given up. */
    public Setting missed(WriteRecord write, long lastCycle) {
        return new Setting(
                address,
                lever,
                unit,
                notional,
                baseline,
                value,
                tolerance,
                fallback,
                theirs,
                changedAt,
                lastMove.then(write, lastCycle));
    }

    /** The controller's again, at a value that it did not write. */
    public Setting restarted(double newBaseline, double newValue, Instant at) {
        return new Setting(
                address, lever, unit, notional, newBaseline, newValue, tolerance, null, null, at, LastMove.NONE);
    }

    public Setting verified() {
        return new Setting(
                address, lever, unit, notional, baseline, value, tolerance, null, theirs, changedAt, lastMove);
    }

    public Setting withTheirs(@Nullable Double seen) {
        return new Setting(
                address, lever, unit, notional, baseline, value, tolerance, fallback, seen, changedAt, lastMove);
    }

    public Setting withTolerance(double wider) {
        return new Setting(
                address, lever, unit, notional, baseline, value, wider, fallback, theirs, changedAt, lastMove);
    }
}

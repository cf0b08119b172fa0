package dev.plateau.controller.domain;

import java.time.Instant;

/**
 * What the controller knows of one of a domain's cells.
 *
 * @param slot the cell's place in every stored frame
 * @param baselineDbm the power that the cell had when first seen, to which restore returns it
 * @param powerDbm the power that the controller left it at, as read-back showed
 * @param toleranceDb how close two of this cell's powers must be to count as the same
 * @param yielded someone else changed the power, and the controller has not taken the cell back
 * @param changedAt since when, on the adapter's clock, the cell is known to have had this power
 */
public record ManagedCell(
        String name,
        int slot,
        String adapter,
        double baselineDbm,
        double powerDbm,
        double toleranceDb,
        boolean yielded,
        Instant changedAt,
        LastMove lastMove) {

    /**
     * The cell's latest write.
     *
     * @param direction 1 for up and -1 for down; 0 if there has been none
     * @param reversals how many planned moves in a row each went against the one before
     */
    public record LastMove(long cycle, Purpose purpose, int direction, int reversals) {
        public static final LastMove NONE = new LastMove(0, Purpose.RESTORE, 0, 0);

        LastMove then(PowerWrite write) {
            int way = (int) Math.signum(write.change().toDbm() - write.change().fromDbm());
            boolean reversal = write.purpose() == Purpose.PLAN && way * direction < 0;
            return new LastMove(write.cycle(), write.purpose(), way, reversal ? reversals + 1 : 0);
        }
    }

    /** A cell with its present power as its baseline, which has yet to be {@link #rehoused}. */
    public static ManagedCell firstSeen(String name, double powerDbm, Instant at) {
        return new ManagedCell(name, 0, "", powerDbm, powerDbm, 0, false, at, LastMove.NONE);
    }

    public boolean same(double oneDbm, double otherDbm) {
        return Math.abs(oneDbm - otherDbm) <= toleranceDb;
    }

    public boolean atBaseline() {
        return same(powerDbm, baselineDbm);
    }

    /** The cell once read-back shows this write. What its baseline is rounded to counts as its baseline. */
    public ManagedCell landed(PowerWrite write, double actualDbm, Instant at) {
        double askedDbm = write.change().toDbm();
        boolean rounded = !same(actualDbm, askedDbm);
        double reachDb =
                rounded && same(askedDbm, baselineDbm) ? toleranceDb + Math.abs(actualDbm - askedDbm) : toleranceDb;
        return new ManagedCell(
                name,
                slot,
                adapter,
                baselineDbm,
                rounded ? actualDbm : askedDbm,
                reachDb,
                yielded,
                at,
                lastMove.then(write));
    }

    /** The cell once this write has been given up. */
    public ManagedCell missed(PowerWrite write) {
        return new ManagedCell(
                name, slot, adapter, baselineDbm, powerDbm, toleranceDb, yielded, changedAt, lastMove.then(write));
    }

    /** The cell with a power that someone else set as its new baseline. */
    public ManagedCell rebased(double newDbm, Instant at) {
        return new ManagedCell(name, slot, adapter, newDbm, newDbm, toleranceDb, false, at, LastMove.NONE);
    }

    /** The cell at a power that someone else set, ours again and with its baseline kept. */
    public ManagedCell takenBackAt(double actualDbm, Instant at) {
        return new ManagedCell(name, slot, adapter, baselineDbm, actualDbm, toleranceDb, false, at, LastMove.NONE);
    }

    public ManagedCell withYielded(boolean value) {
        return new ManagedCell(name, slot, adapter, baselineDbm, powerDbm, toleranceDb, value, changedAt, lastMove);
    }

    /** The cell in another slot or behind another adapter or knob. Its moves are forgotten. */
    public ManagedCell rehoused(int newSlot, String newAdapter, double newToleranceDb) {
        return new ManagedCell(
                name, newSlot, newAdapter, baselineDbm, powerDbm, newToleranceDb, yielded, changedAt, LastMove.NONE);
    }
}

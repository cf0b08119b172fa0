package dev.plateau.model.lever;

/**
 * What one unit of a lever does to a cell's radio.
 *
 * @param dataDb the rise in the power of its data, which serves its users and disturbs others
 * @param referenceDb the rise in its reference signal, which sets coverage, and borders unless those are fixed
 * @param pullDb the rise in its pull on its carrier's users, which moves borders and nothing else
 * @param entryDb the rise in the level from which users take it rather than a lower carrier
 * @param tiltDeg how far its beam goes down, which changes the gain of each of its links
 */
public record Effect(double dataDb, double referenceDb, double pullDb, double entryDb, double tiltDeg) {
    public Effect {
        if (!Double.isFinite(dataDb + referenceDb + pullDb + entryDb + tiltDeg)) {
            throw new IllegalArgumentException("a lever's effect must be finite");
        }
    }

    /** An effect within the cell's own carrier, with its antenna as it is. */
    public Effect(double dataDb, double referenceDb, double pullDb) {
        this(dataDb, referenceDb, pullDb, 0, 0);
    }
}

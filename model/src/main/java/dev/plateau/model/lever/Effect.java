package dev.plateau.model.lever;

/**
 * What one unit of a lever does to a cell's radio.
 *
 * @param dataDb the rise in the power of its data, which serves its users and disturbs others
 * @param referenceDb the rise in its reference signal, which sets coverage, and borders unless those are fixed
 * @param pullDb the rise in its pull on users, which moves borders and nothing else
 */
public record Effect(double dataDb, double referenceDb, double pullDb) {
    public Effect {
        if (!Double.isFinite(dataDb + referenceDb + pullDb)) {
            throw new IllegalArgumentException("a lever's effect must be finite");
        }
    }
}

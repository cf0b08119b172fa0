package dev.plateau.controller.domain;

/** One cell's move from the settings in force to others. Its offsets are both 0 unless they differ. */
public record PowerChange(String cell, double fromDbm, double toDbm, int fromOffsetDb, int toOffsetDb) {
    /** Powers this close are the same power, as the adapter contract counts them. */
    public static final double SAME_DB = 0.001;

    public PowerChange {
        if (fromOffsetDb == toOffsetDb) {
            fromOffsetDb = 0;
            toOffsetDb = 0;
        }
    }

    /** A move of its power alone. */
    public PowerChange(String cell, double fromDbm, double toDbm) {
        this(cell, fromDbm, toDbm, 0, 0);
    }

    public boolean movesOffset() {
        return fromOffsetDb != toOffsetDb;
    }
}

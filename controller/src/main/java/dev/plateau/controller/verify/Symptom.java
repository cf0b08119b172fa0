package dev.plateau.controller.verify;

import java.util.Optional;

/** One way in which a move can do harm. */
interface Symptom {
    /** Noise alone goes this many standard deviations about once in 30,000 tries, and a domain has many cells. */
    double SIGNIFICANT = 4;

    /** What went wrong on this cell since the period before the move; empty if nothing did, or nothing is known. */
    Optional<String> on(int cell);

    /** Whether two shares, of so many events each, differ by more than chance. */
    static boolean differ(double share, double events, double otherShare, double otherEvents) {
        double pooled = (share * events + otherShare * otherEvents) / (events + otherEvents);
        return Math.abs(share - otherShare)
                > SIGNIFICANT * Math.sqrt(pooled * (1 - pooled) * (1 / events + 1 / otherEvents));
    }
}

package dev.plateau.controller.verify;

/** Tells a change from noise. */
final class Chance {
    /** Noise alone goes this many standard deviations about once in 30,000 tries, and a domain has many cells. */
    static final double SIGNIFICANT = 4;

    private Chance() {}

    /** Whether two shares, of so many events each, differ by more than chance. */
    static boolean differ(double share, double events, double otherShare, double otherEvents) {
        double pooled = (share * events + otherShare * otherEvents) / (events + otherEvents);
        return Math.abs(share - otherShare)
                > SIGNIFICANT * Math.sqrt(pooled * (1 - pooled) * (1 / events + 1 / otherEvents));
    }
}

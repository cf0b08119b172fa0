package dev.plateau.plugin;

/**
 * Where one lever of a cell stands, in the lever's unit.
 *
 * @param baseline the value to which a restore returns it
 * @param previous the value before a move that has yet to be verified; otherwise the present one
 * @param movesBorders whether moving it is known to hand users over
 * @param cyclesSinceMove {@link Long#MAX_VALUE} if it was never written
 * @param reversals how many of its planned moves in a row each went against the one before
 */
public record LeverState(
        double value, double baseline, double previous, boolean movesBorders, long cyclesSinceMove, int reversals) {
    /** Of a cell outside the domain, or whose adapter does not show the lever. */
    public static final LeverState UNKNOWN =
            new LeverState(Double.NaN, Double.NaN, Double.NaN, false, Long.MAX_VALUE, 0);

    public boolean isKnown() {
        return !Double.isNaN(value);
    }
}

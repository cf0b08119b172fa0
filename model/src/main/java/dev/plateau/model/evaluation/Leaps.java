package dev.plateau.model.evaluation;

/**
 * Near the most traffic that a network can carry, each pass moves the loads by nearly as much as the last, and the same way. Once
 * a period's moves shrink or grow that evenly, this makes those of many passes at once.
 */
final class Leaps {
    /** Moves that shrink faster than this are soon over anyway. */
    private static final double LEAST_RATE = 0.6;

    /** Rates that differ by less than this share of their distance from 1, and this much besides, are the same. */
    private static final double EVEN = 0.1;

    private static final double ROUNDING = 1e-3;

    private static final double MOST_PASSES_A_LEAP = 50;

    private final Lanes lanes;
    private final float[] before;
    private final double[] moves;
    private final double[] rates;
    private double slowestRate;

    Leaps(Lanes lanes) {
        this.lanes = lanes;
        before = lanes.loads.clone();
        moves = new double[lanes.used];
        rates = new double[lanes.used];
    }

    /** The share of each move that the next repeats, in the slowest period that has leapt towards an end. */
    double slowestRate() {
        return slowestRate;
    }

    /** Follows a pass. Returns whether it moved any load. */
    boolean afterPass() {
        boolean leapt = false;
        for (int lane = 0; lane < lanes.used; lane++) {
            double move = 0;
            for (int at = lane; at < before.length; at += lanes.width) {
                move += lanes.loads[at] - before[at];
            }
            double rate = move / moves[lane];
            boolean even = rate > LEAST_RATE && Math.abs(rate - rates[lane]) < EVEN * Math.abs(1 - rate) + ROUNDING;
            rates[lane] = rate;
            moves[lane] = even ? Double.NaN : move;
            if (even && (rate < 1 || move > 0)) {
                leap(lane, rate < 1 ? Math.min(MOST_PASSES_A_LEAP, rate / (1 - rate)) : MOST_PASSES_A_LEAP);
                slowestRate = rate < 1 ? Math.max(slowestRate, rate) : slowestRate;
                leapt = true;
            }
        }
        System.arraycopy(lanes.loads, 0, before, 0, before.length);
        return leapt;
    }

    private void leap(int lane, double passes) {
        for (int at = lane; at < before.length; at += lanes.width) {
            double load = lanes.loads[at] + passes * (lanes.loads[at] - before[at]);
            lanes.loads[at] = (float) Math.max(lanes.loads[at] / 2, Math.min(Evaluator.RUNAWAY_LOAD, load));
        }
    }
}

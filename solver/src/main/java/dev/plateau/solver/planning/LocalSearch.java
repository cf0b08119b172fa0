package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.PowerGrid;
import dev.plateau.model.algebra.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Improves on the present powers where the solver's exact methods do not apply: when borders move, or when the aim is
 * the least load above a target that not every cell can reach. It descends a smooth model in rounds, judges each round
 * on the exact one, and keeps the best. Peaks are the worse of those with the hysteresis and without it.
 */
public final class LocalSearch {
    private static final int ROUNDS = 8;
    private static final int STEPS_A_ROUND = 12;
    private static final double FIRST_STRIDE_DB = 0.6;
    private static final double STRIDE_DECAY = 0.78;

    /** A wide blur hides the bumps that single samples make. It narrows with the stride. */
    private static final double FIRST_BLUR_DB = 3;

    /** The excess that a decibel must remove: for the peak, only enough to keep far cells still. */
    private static final double PEAK_PRICE_PER_DB = 0.0003;

    private static final double EXCESS_PRICE_PER_DB = 0.0005;

    /** A decibel that moves borders costs more: its effect is less certain, and it makes users hand over. */
    private static final double BORDER_PRICE_PER_DB = 0.002;

    /** For the lowest peak, loads within this share of it are pressed down, and the share narrows with the stride. */
    private static final double FIRST_PEAK_BAND = 0.25;

    /** Descent comes to rest a little above its level, so it aims this far under a target. */
    private static final double AIM = 0.96;

    private static final double PEAK_ALLOWANCE = 1.05;
    private static final double ROUNDING = 1e-4;
    private static final int SHRINK_HALVINGS = 4;

    private final Handovers handovers;
    private final Network network;
    private final double[] restDbm;
    private final BooleanSupplier stop;
    private final Candidate start;
    private int passes;

    /** Searches within the cells' limits until done or told to stop, keeping powers at {@code restDbm} where it can. */
    public LocalSearch(Handovers handovers, double[] restDbm, BooleanSupplier stop) {
        this.handovers = handovers;
        this.restDbm = restDbm.clone();
        this.stop = stop;
        network = handovers.network();
        start = judge(network.powersDbm(), new double[restDbm.length]);
    }

    /** The allowed powers nearest to the present ones. */
    public Candidate start() {
        return start;
    }

    /** The start, unless powers with a lower peak are found. */
    public Candidate lowestPeak() {
        return search(
                start.worstPeak(),
                PEAK_PRICE_PER_DB,
                (peak, narrowing) -> peak * (1 - FIRST_PEAK_BAND * narrowing),
                Comparator.comparingDouble(Candidate::worstPeak));
    }

    /**
     * The least load above the target, and among plans with none, the least change. The peak stays under the target or
     * within 5% of the start's, so that one cell beyond help does not forbid every move near it.
     */
    public Candidate leastExcess(double target) {
        boolean bordersMove = IntStream.range(0, restDbm.length).anyMatch(handovers::movesBorders);
        return search(
                Math.max(target, PEAK_ALLOWANCE * start.worstPeak()),
                bordersMove ? BORDER_PRICE_PER_DB : EXCESS_PRICE_PER_DB,
                (peak, narrowing) -> AIM * target,
                Comparator.<Candidate>comparingDouble(candidate -> candidate.excessOver(target))
                        .thenComparingDouble(candidate -> candidate.changeFromDb(restDbm)));
    }

    /** Scales down all changes of a plan that meets the target, as far as it still does. */
    Candidate shrink(Candidate plan, double target) {
        Candidate best = plan;
        double enough = 1;
        for (int halving = 1; halving <= SHRINK_HALVINGS && !stop.getAsBoolean(); halving++) {
            double share = enough - Math.scalb(1.0, -halving);
            Candidate smaller = partOf(plan.powersDbm(), share, best.loads());
            if (smaller.worstPeak() <= target) {
                best = smaller;
                enough = share;
            }
        }
        return best;
    }

    /** Judges a share of the way to other powers. */
    Candidate partOf(double[] goalDbm, double share, double[] guessedLoads) {
        double[] powersDbm = new double[restDbm.length];
        Arrays.setAll(powersDbm, cell -> restDbm[cell] + share * (goalDbm[cell] - restDbm[cell]));
        return judge(powersDbm, guessedLoads);
    }

    /** The passes that descents have taken. */
    int passes() {
        return passes;
    }

    /** {@code level} takes the present peak, and a factor that falls from 1 round by round. */
    private Candidate search(
            double highestPeak, double pricePerDb, DoubleBinaryOperator level, Comparator<Candidate> order) {
        Candidate best = start;
        if (!(start.worstPeak() > 0 && Double.isFinite(start.worstPeak()))) {
            return best;
        }
        Descent descent = new Descent(handovers, start, restDbm, pricePerDb);
        Candidate anchor = start;
        for (int round = 0; round < ROUNDS && !stop.getAsBoolean(); round++) {
            double narrowing = Math.pow(STRIDE_DECAY, round);
            descent.correct(anchor, FIRST_BLUR_DB * narrowing);
            for (int step = 0; step < STEPS_A_ROUND; step++) {
                descent.step(level.applyAsDouble(descent.peak(), narrowing), FIRST_STRIDE_DB * narrowing);
            }
            Candidate reached = judge(descent.powersDbm(), descent.loads());
            if (reached.worstPeak() <= highestPeak && order.compare(reached, best) < 0) {
                best = reached;
            }
            anchor = Double.isFinite(reached.worstPeak()) ? reached : anchor;
        }
        passes += descent.passes();
        return best;
    }

    private Candidate judge(double[] wantedDbm, double[] guessedLoads) {
        double[] powersDbm = network.powersDbm();
        for (int cell = 0; cell < powersDbm.length; cell++) {
            if (network.demandKbps(cell) > 0) {
                powersDbm[cell] = PowerGrid.of(network.cell(cell)).nearestDbm(wantedDbm[cell]);
            }
        }
        double[] loads = loads(powersDbm, guessedLoads, handovers.hysteresisDb());
        double[] worstLoads = loads.clone();
        if (handovers.hysteresisDb() > 0 && handovers.movesAnyBorder(powersDbm)) {
            double[] eager = loads(powersDbm, guessedLoads, 0);
            Arrays.setAll(worstLoads, cell -> Math.max(loads[cell], eager[cell]));
        }
        double[] standingLoads = network.standingLoads();
        Arrays.setAll(
                worstLoads, cell -> worstLoads[cell] > standingLoads[cell] * (1 + ROUNDING) ? worstLoads[cell] : 0);
        return new Candidate(powersDbm, loads, worstLoads);
    }

    private double[] loads(double[] powersDbm, double[] guessedLoads, double hysteresisDb) {
        return handovers
                .loads(powersDbm, guessedLoads, hysteresisDb)
                .orElseGet(() -> Vectors.filled(powersDbm.length, Double.POSITIVE_INFINITY));
    }
}

package dev.plateau.solver.method;

import java.util.BitSet;

/**
 * The augmented Lagrangian of one {@link Limit}. A condition with excess e and multiplier μ costs (λ² - μ²) / 2w, where
 * λ = max(0, μ + w e) is its price. After each round of descent the price becomes the multiplier. The weight w grows with
 * the multiplier, so that a condition which pushes hard is also stiff.
 */
public final class Penalty {
    /** The stiffness doubles each round, from where an excess of a decibel triples a price. */
    private static final double FIRST_STIFFNESS = 2;

    private final double[] multipliers;

    /** How far inside each condition to aim, since descent ends a little outside. */
    private final double[] margins;

    /** The conditions that had a multiplier in the last round, as one that binds can lose its own by overshooting. */
    private final BitSet pushed = new BitSet();

    private final double leastMultiplier;
    private final double mostStiffness;
    private double stiffness = FIRST_STIFFNESS;

    /** A condition's weight is the stiffness times its multiplier, or times the least one. */
    Penalty(int conditions, double leastMultiplier, double mostStiffness) {
        multipliers = new double[conditions];
        margins = new double[conditions];
        this.leastMultiplier = leastMultiplier;
        this.mostStiffness = mostStiffness;
    }

    double cost(int condition, double excess) {
        double price = price(condition, excess);
        return (price * price - multipliers[condition] * multipliers[condition]) / (2 * weight(condition));
    }

    double price(int condition, double excess) {
        double price = multipliers[condition] + weight(condition) * (excess + margins[condition]);
        return price > 0 ? price : 0;
    }

    double weight(int condition) {
        return stiffness * (leastMultiplier + multipliers[condition]);
    }

    /** Whether the condition has been holding the plan back. */
    boolean binds(int condition) {
        return pushed.get(condition) || multipliers[condition] > 0;
    }

    /** Returns what the plan's distance from the conditions is worth, at the higher of the old and new multipliers. */
    double update(double[] excesses) {
        double worth = 0;
        for (int condition = 0; condition < excesses.length; condition++) {
            double price = price(condition, excesses[condition]);
            worth += Math.max(price, multipliers[condition]) * Math.abs(excesses[condition] + margins[condition]);
            pushed.set(condition, multipliers[condition] > 0);
            multipliers[condition] = price;
        }
        stiffness = Math.min(mostStiffness, 2 * stiffness);
        return worth;
    }

    /** Aims further inside each condition that is broken or nearly so, by as much as it is broken and by this much. */
    void tighten(double[] excesses, double more) {
        for (int condition = 0; condition < excesses.length; condition++) {
            margins[condition] += excesses[condition] > -more ? Math.max(0, excesses[condition]) + more : 0;
        }
    }
}

package dev.plateau.solver.method;

import dev.plateau.model.algebra.Vectors;

/**
 * The augmented Lagrangian of one {@link Limit}. A condition with excess e and multiplier μ costs (λ² - μ²) / 2w, where
 * λ = max(0, μ + w e) is its price. After each round of descent the price becomes the multiplier.
 */
public final class Penalty {
    /** The weight grows by this factor after a round that fails to halve the worst excess. */
    private static final double GROWTH = 3;

    /** Beyond this multiple of the first weight, descent would stall. */
    private static final double MOST_GROWTH = Double.parseDouble(System.getProperty("growth", "100"));

    private final double[] multipliers;

    /** How far inside each condition to aim, since descent ends a little outside. */
    private final double[] margins;

    private final double mostWeight;
    private double weight;
    private double lastWorst = Double.POSITIVE_INFINITY;

    Penalty(int conditions, double weight) {
        multipliers = new double[conditions];
        margins = new double[conditions];
        this.weight = weight;
        mostWeight = MOST_GROWTH * weight;
    }

    double cost(int condition, double excess) {
        double price = price(condition, excess);
        return (price * price - multipliers[condition] * multipliers[condition]) / (2 * weight);
    }

    double price(int condition, double excess) {
        return Math.max(0, multipliers[condition] + weight * (excess + margins[condition]));
    }

    double weight() {
        return weight;
    }

    /** Whether the condition has been holding the plan back. */
    boolean binds(int condition) {
        return multipliers[condition] > 0;
    }

    /** Returns what the plan's distance from the conditions is worth, at their new multipliers. */
    double update(double[] excesses) {
        double worth = 0;
        for (int condition = 0; condition < excesses.length; condition++) {
            multipliers[condition] = price(condition, excesses[condition]);
            worth += multipliers[condition] * Math.abs(excesses[condition] + margins[condition]);
        }
        double worst = Vectors.max(excesses);
        weight = worst > Math.max(0, lastWorst) / 2 ? Math.min(mostWeight, GROWTH * weight) : weight;
        lastWorst = worst;
        return worth;
    }

    /** Aims further inside each condition that is still broken, by as much again as it is broken and by this much. */
    void tighten(double[] excesses, double more) {
        for (int condition = 0; condition < excesses.length; condition++) {
            margins[condition] += excesses[condition] > -more ? Math.max(0, excesses[condition]) + more : 0;
        }
    }
}

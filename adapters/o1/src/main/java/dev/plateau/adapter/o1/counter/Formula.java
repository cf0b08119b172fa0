package dev.plateau.adapter.o1.counter;

import java.util.List;

/** Arithmetic on one cell's counters over one interval. NaN stands for "not known", and spreads. */
@FunctionalInterface
public interface Formula {
    Formula UNKNOWN = inputs -> Double.NaN;

    double evaluate(Inputs inputs);

    /** What a formula can refer to. */
    interface Inputs {
        /** One value, the bins of a histogram, or nothing if the counter is missing. The name is in lower case. */
        double[] counter(String name);

        double seconds();

        int prbs();
    }

    /** The first of these formulas that has a value. */
    static Formula first(List<Formula> choices) {
        return inputs -> {
            for (Formula choice : choices) {
                double value = choice.evaluate(inputs);
                if (!Double.isNaN(value)) {
                    return value;
                }
            }
            return Double.NaN;
        };
    }
}

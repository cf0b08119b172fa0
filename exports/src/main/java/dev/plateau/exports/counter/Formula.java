package dev.plateau.exports.counter;

import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Arithmetic on one cell's counters over one interval. NaN stands for "not known", and spreads. */
@FunctionalInterface
public interface Formula {
    Formula UNKNOWN = inputs -> Double.NaN;

    double evaluate(Inputs inputs);

    /** What a formula can refer to. */
    interface Inputs {
        /** One value, the bins of a histogram, or nothing if the counter is missing. The name is in lower case. */
        double[] counter(String name);

        /** The counters that may have a value. */
        Iterable<String> names();

        double seconds();

        int prbs();
    }

    /** Inputs that are all at hand. */
    record Given(Map<String, double[]> counters, double seconds, int prbs) implements Inputs {
        @Override
        public double[] counter(String name) {
            return counters.getOrDefault(name, new double[0]);
        }

        @Override
        public Iterable<String> names() {
            return counters.keySet();
        }
    }

    /** A conversion of one value, which the text calls {@code x}. */
    static Formula parse(String text) {
        return FormulaParser.parse(text, new HashSet<>());
    }

    /** The value of a conversion. */
    default double of(double x, double seconds) {
        return evaluate(new Given(Map.of("x", new double[] {x}), seconds, 0));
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

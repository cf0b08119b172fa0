package dev.plateau.adapter.o1.period;

import dev.plateau.adapter.o1.counter.Formula;
import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One cell's counters over one interval, from however many rows, objects and files they came. */
final class CellCounters {
    private static final double[] NOTHING = new double[0];

    /** {@code owner} tells the objects apart that reported it; no numbers means that two of them disagreed. */
    record Value(String counter, double[] numbers, int owner, boolean suspect) {}

    private final List<Value> values = new ArrayList<>(4);

    /** Adds a value, or replaces an earlier delivery of it. Returns what was odd about that, if anything. */
    Optional<Finding> put(Value value) {
        for (int n = 0; n < values.size(); n++) {
            Value earlier = values.get(n);
            if (earlier.counter.equals(value.counter)) {
                boolean clash = earlier.numbers.length == 0
                        || (earlier.owner != value.owner && !Arrays.equals(earlier.numbers, value.numbers));
                values.set(n, clash ? new Value(value.counter, NOTHING, value.owner, false) : value);
                return Optional.of(clash ? Finding.SHARED_NAME : Finding.REPEATED_VALUE);
            }
        }
        values.add(value);
        return Optional.empty();
    }

    List<Value> values() {
        return values;
    }

    boolean isSuspect() {
        return values.stream().anyMatch(Value::suspect);
    }

    double evaluate(Formula formula, Interval interval, int prbs) {
        return formula.evaluate(new Formula.Inputs() {
            @Override
            public double[] counter(String name) {
                for (Value value : values) {
                    if (value.counter.equals(name)) {
                        return value.numbers;
                    }
                }
                return NOTHING;
            }

            @Override
            public double seconds() {
                return interval.length().toSeconds();
            }

            @Override
            public int prbs() {
                return prbs;
            }
        });
    }
}

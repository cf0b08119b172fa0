package dev.plateau.exports.period;

import dev.plateau.exports.counter.Formula;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.network.ListedCell;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** One cell's counters over one period, which may be made of shorter intervals. */
public final class CellHistory {
    /** A period is measured only if its intervals cover this much of it. */
    private static final double LEAST_COVERAGE = 0.9;

    /** Rounding in the counters can take a full cell a little over 1. */
    private static final double HIGHEST_LOAD = 1.02;

    /** Sixteen layers of 256-QAM stay under this. */
    private static final double HIGHEST_BITS_PER_HERTZ = 128;

    /** More than a whole site draws. */
    private static final double HIGHEST_KW = 50;

    private final ListedCell cell;
    private final int index;
    private final double periodSeconds;
    private final List<Part> parts;

    /** One interval within the period. */
    record Part(long seconds, IntervalCounters counters) {}

    private record PartOfCell(Part part, int index, int prbs) implements Formula.Inputs {
        @Override
        public double[] counter(String name) {
            return part.counters.get(index, name);
        }

        @Override
        public Set<String> names() {
            return part.counters.names();
        }

        @Override
        public double seconds() {
            return part.seconds;
        }
    }

    /** The parts come longest first. */
    CellHistory(ListedCell cell, int index, long periodSeconds, List<Part> parts) {
        this.cell = cell;
        this.index = index;
        this.periodSeconds = periodSeconds;
        this.parts = parts;
    }

    public boolean isEmpty() {
        for (Part part : parts) {
            if (part.counters.has(index)) {
                return false;
            }
        }
        return true;
    }

    public boolean isSuspect() {
        for (Part part : parts) {
            if (part.counters.isSuspect(index)) {
                return true;
            }
        }
        return false;
    }

    public OptionalDouble load(Formulas formulas, FindingCounts tally) {
        OptionalDouble load = plausible(combine(formulas.of(Quantity.LOAD), false), HIGHEST_LOAD, "load", tally);
        return load.orElse(0) > 1 ? OptionalDouble.of(1) : load;
    }

    public OptionalDouble trafficKbps(Formulas formulas, FindingCounts tally) {
        return plausible(combine(formulas.of(Quantity.TRAFFIC_KBPS), false), highestKbps(), "traffic in kbit/s", tally);
    }

    public OptionalDouble energyKwh(Formulas formulas, FindingCounts tally) {
        return plausible(
                combine(formulas.of(Quantity.ENERGY_KWH), true),
                HIGHEST_KW * periodSeconds / 3600,
                "energy in kWh",
                tally);
    }

    /** The mean over the period of a rate or a level. */
    public OptionalDouble mean(Formula formula, FindingCounts tally) {
        return plausible(combine(formula, false), Double.MAX_VALUE, "value", tally);
    }

    /** The sum over the period of a count. */
    public OptionalDouble total(Formula formula, FindingCounts tally) {
        return plausible(combine(formula, true), Double.MAX_VALUE, "value", tally);
    }

    /** Volume over the time spent downloading it. A plain mean would let quiet intervals count as much as busy ones. */
    public OptionalDouble throughputKbps(Formulas formulas, FindingCounts tally) {
        Formula traffic = formulas.of(Quantity.TRAFFIC_KBPS);
        Formula throughput = formulas.of(Quantity.THROUGHPUT_KBPS);
        Formula downloads =
                inputs -> traffic.evaluate(inputs) == 0 ? 0 : traffic.evaluate(inputs) / throughput.evaluate(inputs);
        double weighted = parts.size() > 1 ? combine(traffic, false) / combine(downloads, false) : Double.NaN;
        return plausible(
                Double.isFinite(weighted) ? weighted : combine(throughput, false),
                highestKbps(),
                "throughput in kbit/s",
                tally);
    }

    private double highestKbps() {
        return HIGHEST_BITS_PER_HERTZ * cell.cell().prbs() * cell.cell().prbBandwidthKhz();
    }

    /** Jobs of different granularity can cover the same time, so only intervals of one length are combined. */
    private double combine(Formula formula, boolean sum) {
        double total = 0;
        int count = 0;
        for (int n = 0; n < parts.size(); n++) {
            Part part = parts.get(n);
            double value =
                    formula.evaluate(new PartOfCell(part, index, cell.cell().prbs()));
            if (!Double.isNaN(value)) {
                total += value;
                count++;
            }
            if (n + 1 == parts.size() || parts.get(n + 1).seconds != part.seconds) {
                if (count * part.seconds >= LEAST_COVERAGE * periodSeconds) {
                    return sum ? total : total / count;
                }
                total = 0;
                count = 0;
            }
        }
        return Double.NaN;
    }

    private OptionalDouble plausible(double value, double most, String what, FindingCounts tally) {
        if (value < 0 || value > most) {
            tally.note(InputFinding.IMPLAUSIBLE, what + " of " + (float) value + " at " + cell.name());
        }
        return value >= 0 && value <= most ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}

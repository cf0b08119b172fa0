package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.solver.SolveOptions;

/** What a plan lowers, besides the price of its change. Immutable. */
public final class Cost {
    /** By default, moving every cell by 1 dB must lower a sum over loads by 1%. */
    public static final double DEFAULT_CHANGE_PRICE = 0.01;

    /** Past this, indoor and cell-edge users whom no sample stands for are at risk. */
    public static final double SAFE_CUT_DB = 6;

    /** A sum's gap shrinks only as fast as its gradient does, so this gap already leaves the plan far closer. */
    private static final double SUM_TOLERANCE = 1e-4;

    private static final LoadCost NOTHING = (cell, period, load) -> 0;

    private final String name;
    private final Kind kind;
    private final LoadCost terms;

    private Cost(String name, Kind kind, LoadCost terms) {
        this.name = name;
        this.kind = kind;
        this.terms = terms;
    }

    /** The highest load of any cell in any period. */
    public static Cost peak() {
        return new Cost("peak", Kind.PEAK, NOTHING);
    }

    /** The total change from baseline in dB, among the plans that reach {@link SolveOptions#targetPeak}. */
    public static Cost leastChange() {
        return new Cost("least-change", Kind.LEAST_CHANGE, NOTHING);
    }

    /** The number of active flows, over what it is now. Users' mean throughput is their traffic over that number. */
    public static Cost throughput() {
        return new Cost("throughput", Kind.THROUGHPUT, new ActiveFlows());
    }

    /** The mean over cells and periods of the load above a target. It suits a target that not every cell can reach. */
    public static Cost excessOver(double target) {
        return new Cost("excess", Kind.EXCESS, new Excess(target));
    }

    /** The expected number of overloaded cell-periods, and their depth, for loads that are known to about 0.1. */
    public static Cost overload() {
        return of("overload", new OverloadRisk());
    }

    /** The sum of any cost over cells and periods, over what it is now. Its plans are never proven the best. */
    public static Cost of(String name, LoadCost terms) {
        return new Cost(name, Kind.OTHER, terms);
    }

    public String name() {
        return name;
    }

    /** The figure that it lowers, without any price. For least change, that is the peak. */
    public double valueOf(Forecast forecast) {
        return isSum() ? forecast.sum(terms) : forecast.peak();
    }

    @Override
    public String toString() {
        return name;
    }

    Kind kind() {
        return kind;
    }

    LoadCost terms() {
        return terms;
    }

    boolean isSum() {
        return kind != Kind.PEAK && kind != Kind.LEAST_CHANGE;
    }

    /** Each kind has its own defaults. */
    enum Kind {
        /** The price, which only a search applies, is just enough to keep far cells still. */
        PEAK(0.002, SolveOptions.DEFAULT_TOLERANCE, Double.POSITIVE_INFINITY),
        /** The price is the whole cost, so that is the mean change in dB. A thousandth of one can be entered nowhere. */
        LEAST_CHANGE(1, 1e-3, Double.POSITIVE_INFINITY),
        THROUGHPUT(DEFAULT_CHANGE_PRICE, SUM_TOLERANCE, SAFE_CUT_DB),
        /** A decibel must take a thousandth off some load, which is about what a load counter resolves. */
        EXCESS(0.001, SUM_TOLERANCE, Double.POSITIVE_INFINITY),
        OTHER(DEFAULT_CHANGE_PRICE, SUM_TOLERANCE, SAFE_CUT_DB);

        final double changePrice;
        final double tolerance;
        final double maxCutDb;

        Kind(double changePrice, double tolerance, double maxCutDb) {
            this.changePrice = changePrice;
            this.tolerance = tolerance;
            this.maxCutDb = maxCutDb;
        }
    }

    /** φ = load / (1 - load), the mean number of flows that share a cell. Beyond the knee it goes on along its tangent. */
    static final class ActiveFlows implements LoadCost {
        /** Users have a twentieth of an empty cell's speed here, and a counter cannot tell much more from full. */
        static final double KNEE = 0.95;

        @Override
        public double of(int cell, int period, double load) {
            double below = load < KNEE ? load : KNEE;
            return below / (1 - below) + (load - below) * slope(cell, period, load);
        }

        @Override
        public double slope(int cell, int period, double load) {
            double free = 1 - (load < KNEE ? load : KNEE);
            return 1 / (free * free);
        }
    }

    /** The mean of a cost over loads that are off by this share either way. */
    record Expected(LoadCost terms, double error) implements LoadCost {
        @Override
        public double of(int cell, int period, double load) {
            return (terms.of(cell, period, (1 + error) * load) + terms.of(cell, period, (1 - error) * load)) / 2;
        }

        @Override
        public double slope(int cell, int period, double load) {
            return ((1 + error) * terms.slope(cell, period, (1 + error) * load)
                            + (1 - error) * terms.slope(cell, period, (1 - error) * load))
                    / 2;
        }
    }

    /** Its slope rises from 0 to 1 across a band that ends at the target, so that plans come to rest under it. */
    private record Excess(double target) implements LoadCost {
        /** About what half a decibel moves a load by. */
        private static final double BAND = 0.04;

        Excess {
            if (!(target > 0 && Double.isFinite(target))) {
                throw new IllegalArgumentException("the target must be above 0, not " + target);
            }
        }

        @Override
        public double of(int cell, int period, double load) {
            double slope = slope(cell, period, load);
            return slope * slope * BAND * target / 2 + Math.max(0, load - target);
        }

        @Override
        public double slope(int cell, int period, double load) {
            return Math.max(0, Math.min(1, 1 + (load - target) / (BAND * target)));
        }
    }
}

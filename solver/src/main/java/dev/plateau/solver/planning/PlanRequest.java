package dev.plateau.solver.planning;

import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Parameters;
import dev.plateau.solver.Objective;
import dev.plateau.solver.SolveOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What to plan for, and within which limits. Immutable; the builder documents each part. */
public final class PlanRequest {
    /** At -3 dB, this lets about one more point of a town's traffic fall under the minimum. */
    public static final double DEFAULT_MAX_EDGE_LOSS_DB = 0.02;

    /** A relation's offset is the difference of two cells', and reaches 24 dB. */
    public static final double MOST_OFFSET_DB = 12;

    private final Builder values;

    private PlanRequest(Builder values) {
        this.values = values;
    }

    /** The request that these options make on their own. */
    public static PlanRequest of(SolveOptions options) {
        return builder().solve(options).build();
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return new Builder(values);
    }

    public SolveOptions solve() {
        return values.solve;
    }

    public Cost cost() {
        if (values.cost != null) {
            return values.cost;
        }
        return values.solve.objective() == Objective.PEAK ? Cost.peak() : Cost.leastChange();
    }

    public double changePrice() {
        return values.changePrice.orElse(cost().kind().changePrice);
    }

    /** The levers that may move. */
    public List<Lever> levers() {
        return values.reaches.values().stream()
                .filter(reach -> reach.most > 0)
                .map(Reach::lever)
                .toList();
    }

    /** How far a lever may go from its baseline; 0 if it stays as it is. */
    public double reach(Lever lever) {
        Reach reach = values.reaches.get(lever.id());
        return reach == null ? 0 : reach.most;
    }

    /** The same request, with its {@link #solve} options changed. */
    public PlanRequest with(UnaryOperator<SolveOptions.Builder> change) {
        return toBuilder().solve(change.apply(solve().toBuilder()).build()).build();
    }

    /** The same limits under another cost, at its own price. */
    PlanRequest withCost(Cost other) {
        Builder changed = with(solve -> solve.maxCutDb(maxCutDb())).toBuilder();
        changed.changePrice = OptionalDouble.empty();
        return changed.cost(other).movePrice(0).build();
    }

    /** The same, for a question about the network whose answer nobody will enter. */
    PlanRequest unordered() {
        Builder changed = toBuilder();
        changed.inForce = null;
        changed.maxRows = Integer.MAX_VALUE;
        return changed.build();
    }

    PlanRequest withPowerAlone() {
        Builder alone = toBuilder();
        alone.reaches.replaceAll((id, reach) -> reach.lever == Lever.POWER ? reach : new Reach(reach.lever, 0));
        return alone.build();
    }

    public double maxCutDb() {
        return solve().maxCutDb().orElse(cost().kind().maxCutDb);
    }

    double tolerance() {
        return solve().hasTolerance() ? solve().tolerance() : cost().kind().tolerance;
    }

    Bounds bounds() {
        return values.bounds;
    }

    Optional<Settings> baseline() {
        return Optional.ofNullable(values.baseline);
    }

    double movePrice() {
        return values.movePrice;
    }

    int maxCells() {
        return values.maxCells;
    }

    Optional<Parameters> inForce() {
        return Optional.ofNullable(values.inForce);
    }

    int maxRows() {
        return values.maxRows;
    }

    public boolean isForAir() {
        return values.forAir;
    }

    private record Reach(Lever lever, double most) {}

    public OptionalDouble minSinrDb() {
        return values.minSinrDb;
    }

    public double maxEdgeLossDb() {
        return values.maxEdgeLossDb;
    }

    /** Collects a request. A value that makes no sense throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private SolveOptions solve = SolveOptions.defaults();
        private @Nullable Cost cost;
        private Bounds bounds = Bounds.NONE;
        private @Nullable Settings baseline;
        private OptionalDouble changePrice = OptionalDouble.empty();
        private double movePrice;
        private Map<String, Reach> reaches = new LinkedHashMap<>();
        private @Nullable Parameters inForce;
        private int maxRows = Integer.MAX_VALUE;
        private boolean forAir;
        private int maxCells = Integer.MAX_VALUE;
        private OptionalDouble minSinrDb = OptionalDouble.empty();
        private double maxEdgeLossDb;

        private Builder() {
            reach(Lever.POWER, Double.POSITIVE_INFINITY);
        }

        private Builder(Builder other) {
            solve = other.solve;
            cost = other.cost;
            bounds = other.bounds;
            baseline = other.baseline;
            changePrice = other.changePrice;
            movePrice = other.movePrice;
            reaches = new LinkedHashMap<>(other.reaches);
            inForce = other.inForce;
            maxRows = other.maxRows;
            forAir = other.forAir;
            maxCells = other.maxCells;
            minSinrDb = other.minSinrDb;
            maxEdgeLossDb = other.maxEdgeLossDb;
        }

        /** The target, the deepest cut, the tolerance, and how to run. */
        public Builder solve(SolveOptions value) {
            solve = value;
            return this;
        }

        /** By default, the objective of the options. */
        public Builder cost(Cost value) {
            cost = value;
            return this;
        }

        /** Narrows the bounds so far, which win where the two conflict. The cells' own limits come first. */
        public Builder bounds(Bounds value) {
            bounds = bounds.and(value);
            return this;
        }

        /** The settings from which change, cuts, offsets and the edge budget are measured; by default the present ones. */
        public Builder baseline(Settings value) {
            baseline = value;
            return this;
        }

        /** What moving every cell 1 dB from baseline adds to the cost. Each cost has its default. */
        public Builder changePrice(double value) {
            require(value >= 0 && Double.isFinite(value), "the price of change must be 0 or more", value);
            changePrice = OptionalDouble.of(value);
            return this;
        }

        /** The same for a move from the present settings, so that small gains are left alone; 0 by default. */
        public Builder movePrice(double value) {
            require(value >= 0 && Double.isFinite(value), "the price of a move must be 0 or more", value);
            movePrice = value;
            return this;
        }

        /** Lets each cell's offset move by whole decibels, up to this far. By default offsets stay as they are. */
        public Builder maxOffsetDb(double value) {
            require(value >= 0 && value <= MOST_OFFSET_DB, "the largest offset must be from 0 to 12 dB", value);
            return reach(Lever.OFFSET, value < 1 ? 0 : value);
        }

        /** Lets a lever go this far from its baseline, which may be infinite. 0 holds it. By default only power moves. */
        public Builder reach(Lever lever, double most) {
            require(most >= 0, "the reach of " + lever.id() + " must be 0 or more", most);
            reaches.put(lever.id(), new Reach(lever, most));
            return this;
        }

        /**
         * Makes the plan one that can be entered from these values: its {@link Plan#changes} are those that are worth their
         * rows, in at most so many, and its figures are those of these changes alone.
         */
        public Builder order(Parameters valuesInForce, int mostRows) {
            require(mostRows >= 0, "the number of rows must be 0 or more", mostRows);
            inForce = valuesInForce;
            maxRows = mostRows;
            return this;
        }

        /**
         * The plan is to go on air. It must then beat changing nothing, whatever the measurements leave open, or its status is
         * {@code NO_GAIN}; and a model that fits badly gives none. Unless it is about the peak, it also raises no peak, and fills no cell that had room.
         */
        public Builder forAir(boolean value) {
            forAir = value;
            return this;
        }

        /** No more cells than this leave their present settings, unless their bounds force more to. */
        public Builder maxCells(int value) {
            require(value >= 0, "the number of cells must be 0 or more", value);
            maxCells = value;
            return this;
        }

        /**
         * Protects edge users. Their shortfall is the traffic-weighted mean of how far the SINR, with every cell at full
         * load, is under the minimum. In no neighbourhood does it grow by more than the loss. A plan with offsets on a
         * calibrated model leaves part of that unspent, since reports understate what handovers cost.
         */
        public Builder edgeBudget(double minimumSinrDb, double maxLossDb) {
            require(Math.abs(minimumSinrDb) <= 50, "the minimum SINR must be from -50 to 50 dB", minimumSinrDb);
            require(maxLossDb >= 0 && Double.isFinite(maxLossDb), "the edge's loss must be 0 dB or more", maxLossDb);
            minSinrDb = OptionalDouble.of(minimumSinrDb);
            maxEdgeLossDb = maxLossDb;
            return this;
        }

        public PlanRequest build() {
            return new PlanRequest(new Builder(this));
        }

        private static void require(boolean holds, String rule, Number value) {
            if (!holds) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        }
    }
}

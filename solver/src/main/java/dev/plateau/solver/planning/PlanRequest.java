package dev.plateau.solver.planning;

import com.google.auto.value.AutoValue;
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

/** What to plan for, and within which limits. Immutable; the builder documents each part. */
@AutoValue
public abstract class PlanRequest {
    /** At -3 dB, this lets about one more point of a town's traffic fall under the minimum. */
    public static final double DEFAULT_MAX_EDGE_LOSS_DB = 0.02;

    /** A relation's offset is the difference of two cells', and reaches 24 dB. */
    public static final double MOST_OFFSET_DB = 12;

    PlanRequest() {}

    /** The request that these options make on their own. */
    public static PlanRequest of(SolveOptions options) {
        return builder().solve(options).build();
    }

    public static Builder builder() {
        return new AutoValue_PlanRequest.Builder()
                .solve(SolveOptions.defaults())
                .allBounds(Bounds.NONE)
                .movePrice(0)
                .reaches(Map.of())
                .reach(Lever.POWER, Double.POSITIVE_INFINITY)
                .maxRows(Integer.MAX_VALUE)
                .forAir(false)
                .maxCells(Integer.MAX_VALUE)
                .maxEdgeLossDb(0);
    }

    public abstract Builder toBuilder();

    public abstract SolveOptions solve();

    public Cost cost() {
        return givenCost().orElse(solve().objective() == Objective.PEAK ? Cost.peak() : Cost.leastChange());
    }

    public double changePrice() {
        return givenPrice().orElse(cost().kind().changePrice);
    }

    /** The levers that may move. */
    public List<Lever> levers() {
        return reaches().values().stream()
                .filter(reach -> reach.most > 0)
                .map(Reach::lever)
                .toList();
    }

    /** How far a lever may go from its baseline; 0 if it stays as it is. */
    public double reach(Lever lever) {
        Reach reach = reaches().get(lever.id());
        return reach == null ? 0 : reach.most;
    }

    /** The same request, with its {@link #solve} options changed. */
    public PlanRequest with(UnaryOperator<SolveOptions.Builder> change) {
        return toBuilder().solve(change.apply(solve().toBuilder()).build()).build();
    }

    /** The same limits under another cost, at its own price. */
    PlanRequest withCost(Cost other) {
        return with(solve -> solve.maxCutDb(maxCutDb())).toBuilder()
                .givenPrice(OptionalDouble.empty())
                .cost(other)
                .sleep(Optional.empty())
                .movePrice(0)
                .build();
    }

    /** The same, for a question about the network whose answer nobody will enter. */
    PlanRequest unordered() {
        return toBuilder()
                .inForce(Optional.empty())
                .sleep(Optional.empty())
                .maxRows(Integer.MAX_VALUE)
                .build();
    }

    /** The same, with every other lever held. */
    PlanRequest withOnly(Lever one) {
        Builder alone = toBuilder().sleep(Optional.empty());
        levers().stream().filter(lever -> lever != one).forEach(lever -> alone.reach(lever, 0));
        return alone.build();
    }

    public double maxCutDb() {
        return solve().maxCutDb().orElse(cost().kind().maxCutDb);
    }

    double tolerance() {
        return solve().hasTolerance() ? solve().tolerance() : cost().kind().tolerance;
    }

    Bounds bounds() {
        return allBounds();
    }

    abstract Bounds allBounds();

    abstract Optional<Cost> givenCost();

    abstract OptionalDouble givenPrice();

    abstract Map<String, Reach> reaches();

    abstract Optional<Settings> baseline();

    abstract double movePrice();

    abstract int maxCells();

    abstract Optional<Parameters> inForce();

    abstract int maxRows();

    public abstract Optional<SleepRequest> sleep();

    /** Where a short search starts, for a question that needs a good plan and not the best. Its pairs are kept. */
    abstract Optional<Settings> sketchFrom();

    public abstract boolean isForAir();

    record Reach(Lever lever, double most) {}

    public abstract OptionalDouble minSinrDb();

    public abstract double maxEdgeLossDb();

    /** Collects a request. A value that makes no sense throws {@link IllegalArgumentException}, at the latest when it is built. */
    @AutoValue.Builder
    public abstract static class Builder {
        Builder() {}

        /** The target, the deepest cut, the tolerance, and how to run. */
        public abstract Builder solve(SolveOptions value);

        /** By default, the objective of the options. */
        public Builder cost(Cost value) {
            return givenCost(value);
        }

        /** Narrows the bounds so far, which win where the two conflict. The cells' own limits come first. */
        public Builder bounds(Bounds value) {
            return allBounds(allBounds().and(value));
        }

        /** The settings from which change, cuts, offsets and the edge budget are measured; by default the present ones. */
        public abstract Builder baseline(Settings value);

        /** What moving every cell 1 dB from baseline adds to the cost. Each cost has its default. */
        public Builder changePrice(double value) {
            require(value >= 0 && Double.isFinite(value), "the price of change must be 0 or more", value);
            return givenPrice(OptionalDouble.of(value));
        }

        /** The same for a move from the present settings, so that small gains are left alone; 0 by default. */
        public abstract Builder movePrice(double value);

        /** Lets each cell's offset move by whole decibels, up to this far. By default offsets stay as they are. */
        public Builder maxOffsetDb(double value) {
            require(value >= 0 && value <= MOST_OFFSET_DB, "the largest offset must be from 0 to 12 dB", value);
            return reach(Lever.OFFSET, value < 1 ? 0 : value);
        }

        /** Lets a lever go this far from its baseline, which may be infinite. 0 holds it. By default only power moves. */
        public Builder reach(Lever lever, double most) {
            require(most >= 0, "the reach of " + lever.id() + " must be 0 or more", most);
            Map<String, Reach> more = new LinkedHashMap<>(reaches());
            more.put(lever.id(), new Reach(lever, most));
            return reaches(more);
        }

        /**
         * Makes the plan one that can be entered from these values: its {@link Plan#changes} are those that are worth their
         * rows, in at most so many, and its figures are those of these changes alone.
         */
        public Builder order(Parameters valuesInForce, int mostRows) {
            require(mostRows >= 0, "the number of rows must be 0 or more", mostRows);
            return inForce(Optional.of(valuesInForce)).maxRows(mostRows);
        }

        /**
         * The plan is to go on air. It must then beat changing nothing, whatever the measurements leave open, or its status is
         * {@code NO_GAIN}; and a model that fits badly gives none. Unless it is about the peak, it also raises no peak, and fills no cell that had room.
         */
        public Builder forAir(boolean value) {
            return isForAir(value);
        }

        /** No more cells than this leave their present settings, unless their bounds force more to. */
        public abstract Builder maxCells(int value);

        /**
         * Protects edge users. Their shortfall is the traffic-weighted mean of how far the SINR, with every cell at full
         * load, is under the minimum. In no neighbourhood does it grow by more than the loss. A plan with offsets on a
         * calibrated model leaves part of that unspent, since reports understate what handovers cost.
         */
        public Builder edgeBudget(double minimumSinrDb, double maxLossDb) {
            require(Math.abs(minimumSinrDb) <= 50, "the minimum SINR must be from -50 to 50 dB", minimumSinrDb);
            require(maxLossDb >= 0 && Double.isFinite(maxLossDb), "the edge's loss must be 0 dB or more", maxLossDb);
            return minSinrDb(minimumSinrDb).maxEdgeLossDb(maxLossDb);
        }

        /** Lets radios sleep, in whole hours of the periods given. The other levers are planned with that in mind. */
        public abstract Builder sleep(SleepRequest value);

        public PlanRequest build() {
            PlanRequest built = unchecked();
            require(
                    built.movePrice() >= 0 && Double.isFinite(built.movePrice()),
                    "the price of a move must be 0 or more",
                    built.movePrice());
            require(built.maxCells() >= 0, "the number of cells must be 0 or more", built.maxCells());
            return built;
        }

        abstract Builder givenCost(Cost value);

        abstract Builder givenPrice(OptionalDouble value);

        abstract Builder allBounds(Bounds value);

        abstract Builder reaches(Map<String, Reach> value);

        abstract Builder inForce(Optional<Parameters> value);

        abstract Builder maxRows(int value);

        abstract Builder sleep(Optional<SleepRequest> value);

        abstract Builder sketchFrom(Settings value);

        abstract Builder isForAir(boolean value);

        abstract Builder minSinrDb(double value);

        abstract Builder maxEdgeLossDb(double value);

        abstract Bounds allBounds();

        abstract Map<String, Reach> reaches();

        abstract PlanRequest unchecked();

        private static void require(boolean holds, String rule, Number value) {
            if (!holds) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        }
    }
}

package dev.plateau.solver.planning;

import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.RateCurve;
import dev.plateau.model.Relations;
import dev.plateau.model.Sighting;
import dev.plateau.model.calibration.CalibrationOptions;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.solver.SolveOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** How a {@link Planner} sees the network. Immutable; the builder documents each option. */
public final class PlanOptions {
    /** Users come and go, so on average a border lies where RSRP plus offset is equal. */
    public static final double DEFAULT_HYSTERESIS_DB = 0;

    // Values beyond these are slips of unit or sign.
    private static final double MOST_HYSTERESIS_DB = 30;
    private static final double MOST_DEMAND_SCALE = 1e6;
    private static final double LOWEST_RSRP_DBM = -200;

    final OptionalDouble minRsrpDbm;
    final boolean calibrate;
    final double levelErrorDb;
    final Sighting.Table sightings;
    final int threads;
    final double accuracy;
    final double[] expectedLoads;
    private final Builder values;

    private PlanOptions(Builder values) {
        this.values = values;
        minRsrpDbm = values.minRsrpDbm;
        calibrate = values.calibrate;
        levelErrorDb = values.levelErrorDb;
        sightings = values.sightings;
        threads = values.threads;
        accuracy = values.accuracy;
        expectedLoads = values.expectedLoads;
    }

    public static PlanOptions defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    PlanOptions withBorders(Borders borders) {
        return new Builder(values).borders(borders).build();
    }

    CalibrationOptions calibration() {
        return values.calibration.fitIdleShare(!values.isIdleShareGiven).threads(threads);
    }

    double[] expectedLoads(int cellCount) {
        return Arrays.copyOf(expectedLoads, cellCount);
    }

    Network withRateCurve(Network network) {
        RateCurve curve = network.rateCurve();
        for (UnaryOperator<RateCurve> change : values.curveChanges) {
            curve = change.apply(curve);
        }
        return network.withRateCurve(curve);
    }

    /** The calibrated demand with its traffic multiplied, and no standing load on cells that are off air. */
    Demand withEvents(Demand demand) {
        int cellCount = demand.network().cellCount();
        boolean[] offAir = oneEach(values.offAir, cellCount);
        double[] factors = new double[cellCount];
        requireOneEach(values.trafficFactors.length, cellCount);
        Arrays.setAll(
                factors,
                cell -> offAir[cell] && demand.network().demandKbps(cell) == 0
                        ? 0
                        : values.demandScale * (values.trafficFactors.length == 0 ? 1 : values.trafficFactors[cell]));
        return Arrays.stream(factors).allMatch(factor -> factor == 1) ? demand : demand.times(factors);
    }

    HandoverRule handoverRule(Network network) {
        boolean[] moves = oneEach(values.movesBorders, network.cellCount());
        if (values.borders == Borders.FOLLOW) {
            Arrays.fill(moves, true);
        }
        requireOneEach(values.referenceSignalsDbm.length, moves.length);
        HandoverRule rule = new HandoverRule(
                network, moves, oneEach(values.offAir, moves.length), values.hysteresisDb, values.relations);
        return values.referenceSignalsDbm.length == 0 ? rule : rule.withReferenceSignalsDbm(values.referenceSignalsDbm);
    }

    private static boolean[] oneEach(boolean[] given, int cellCount) {
        requireOneEach(given.length, cellCount);
        return Arrays.copyOf(given, cellCount);
    }

    private static void requireOneEach(int given, int cellCount) {
        if (given != 0 && given != cellCount) {
            throw new IllegalArgumentException(
                    "there are " + cellCount + " cells, but an option has " + given + " entries");
        }
    }

    /** Collects options. A value that makes no sense throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private final List<UnaryOperator<RateCurve>> curveChanges = new ArrayList<>();
        private double demandScale = 1;
        private double[] trafficFactors = {};
        private boolean[] offAir = {};
        private OptionalDouble minRsrpDbm = OptionalDouble.empty();
        private Borders borders = Borders.FIXED;
        private boolean[] movesBorders = {};
        private double hysteresisDb = DEFAULT_HYSTERESIS_DB;
        private Relations relations = Relations.ALL;
        private boolean calibrate = true;
        private boolean isIdleShareGiven;
        private double levelErrorDb;
        private Sighting.Table sightings = Sighting.Table.NONE;
        private CalibrationOptions calibration = CalibrationOptions.defaults();
        private double accuracy = LoadModel.DEFAULT_ACCURACY;
        private double[] expectedLoads = {};
        private double[] referenceSignalsDbm = {};
        private int threads = SolveOptions.defaults().threads();

        private Builder() {}

        private Builder(Builder other) {
            curveChanges.addAll(other.curveChanges);
            demandScale = other.demandScale;
            trafficFactors = other.trafficFactors;
            offAir = other.offAir;
            minRsrpDbm = other.minRsrpDbm;
            borders = other.borders;
            movesBorders = other.movesBorders;
            hysteresisDb = other.hysteresisDb;
            relations = other.relations;
            calibrate = other.calibrate;
            sightings = other.sightings;
            isIdleShareGiven = other.isIdleShareGiven;
            levelErrorDb = other.levelErrorDb;
            calibration = other.calibration;
            accuracy = other.accuracy;
            expectedLoads = other.expectedLoads;
            referenceSignalsDbm = other.referenceSignalsDbm;
            threads = other.threads;
        }

        /** Multiplies all traffic, after calibration. */
        public Builder demandScale(double value) {
            require(value > 0 && value <= MOST_DEMAND_SCALE, "the demand scale must be above 0 and at most 1e6", value);
            demandScale = value;
            return this;
        }

        /** The share of its power that a cell radiates at zero load; by default fitted to measured loads, or else the network's own. */
        public Builder referenceSignalShare(double value) {
            require(value >= 0 && value < 1, "the reference signal share must be from 0 to under 1", value);
            curveChanges.add(curve -> curve.withIdleShare(value));
            isIdleShareGiven = true;
            return this;
        }

        /** The share of Shannon's rate that links reach. Calibration then takes it as known. */
        public Builder linkEfficiency(double value) {
            calibration = calibration.linkEfficiency(value);
            curveChanges.add(curve -> curve.withEfficiency(value));
            return this;
        }

        /** The rate of the highest modulation; by default the network's own, or one fitted to the periods' loads. */
        public Builder topBitsPerHz(double value) {
            require(value > 0, "the top rate must be above 0", value);
            curveChanges.add(curve -> curve.withTopBitsPerHz(value));
            return this;
        }

        /** See {@link CalibrationOptions#fullLoad}. */
        public Builder fullLoad(double value) {
            calibration = calibration.fullLoad(value);
            return this;
        }

        /** Multiplies each cell's traffic, after calibration. */
        public Builder trafficFactors(double[] values) {
            for (double value : values) {
                require(value >= 0 && value <= MOST_DEMAND_SCALE, "a factor on traffic must be from 0 to 1e6", value);
            }
            trafficFactors = values.clone();
            return this;
        }

        /** Takes cells off air, after calibration. Their samples go to the strongest cell that is left. */
        public Builder offAir(boolean[] values) {
            offAir = values.clone();
            return this;
        }

        /** No sample that has this RSRP now falls below it. */
        public Builder minRsrpDbm(double value) {
            require(value >= LOWEST_RSRP_DBM && value < 0, "the minimum RSRP must be from -200 to under 0 dBm", value);
            minRsrpDbm = OptionalDouble.of(value);
            return this;
        }

        public Builder borders(Borders value) {
            borders = value;
            movesBorders = new boolean[0];
            return this;
        }

        /** In place of {@link #borders}: for each cell, whether its reference signal follows its power. */
        public Builder movesBorders(boolean[] values) {
            borders = Borders.FIXED;
            movesBorders = values.clone();
            return this;
        }

        /** What each cell's RSRP exceeds a path gain by now, where a data-only knob has parted that from its power. */
        public Builder referenceSignalsDbm(double[] values) {
            referenceSignalsDbm = values.clone();
            return this;
        }

        /** What reports say of their positions and of other carriers. Without it, both are inferred from the levels. */
        public Builder sightings(Sighting.Table value) {
            sightings = value;
            return this;
        }

        /** By default, users may be handed over between any two cells. */
        public Builder relations(Relations value) {
            relations = value;
            return this;
        }

        /** How much stronger a neighbour must become before a sample hands over to it. */
        public Builder hysteresisDb(double value) {
            require(value >= 0 && value <= MOST_HYSTERESIS_DB, "the hysteresis must be from 0 to 30 dB", value);
            hysteresisDb = value;
            return this;
        }

        /** Whether to fit the model to the loads that cells carry. On by default. */
        public Builder calibrate(boolean value) {
            calibrate = value;
            return this;
        }

        /** How far levels may be off where the samples cannot show it, as predicted ones cannot. It widens the range of the gain. */
        public Builder levelErrorDb(double value) {
            require(value >= 0 && value <= MOST_HYSTERESIS_DB, "the error of levels must be from 0 to 30 dB", value);
            levelErrorDb = value;
            return this;
        }

        /** The relative error that forecast loads may have. Over many periods or moving borders, 1e-6 is the finest. */
        public Builder accuracy(double value) {
            require(
                    value >= LoadModel.DEFAULT_ACCURACY && value < 1,
                    "the accuracy must be from 1e-9 to under 1",
                    value);
            accuracy = value;
            return this;
        }

        /** A guess at one period's loads, from which forecasts start. It changes the speed, not the answer. */
        public Builder expectedLoads(double[] values) {
            expectedLoads = values.clone();
            return this;
        }

        /** The threads for calibration and forecasts. A plan takes those of its own options. */
        public Builder threads(int value) {
            threads = SolveOptions.builder().threads(value).build().threads();
            return this;
        }

        public PlanOptions build() {
            return new PlanOptions(new Builder(this));
        }

        private static void require(boolean holds, String rule, double value) {
            if (!holds) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        }
    }
}

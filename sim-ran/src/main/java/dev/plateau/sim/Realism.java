package dev.plateau.sim;

import dev.plateau.sim.radio.Physics;
import java.time.Duration;

/** The ways in which the simulated network departs from the controller's model. Each has its own switch. Immutable. */
public final class Realism {
    private static final Duration MAX_SETPOINT_DELAY = Duration.ofDays(7);

    final int neighbours;
    final double sampleShare;
    final double rsrpNoiseDb;
    final double rsrpStepDb;
    final double loadNoise;
    final Physics physics;
    final Duration setpointDelay;
    final boolean dailyTraffic;
    final boolean weeklyTraffic;
    final boolean movingHotspots;
    final double outagesPerCellDay;
    final boolean knobMovesBorders;

    private Realism(Builder values) {
        neighbours = values.neighbours;
        sampleShare = values.sampleShare;
        rsrpNoiseDb = values.rsrpNoiseDb;
        rsrpStepDb = values.rsrpStepDb;
        loadNoise = values.loadNoise;
        physics = new Physics(
                values.linkEfficiency,
                values.topBitsPerHz,
                values.saturation,
                values.refillShare,
                values.minLevelDbm,
                values.hysteresisDb);
        setpointDelay = values.setpointDelay;
        dailyTraffic = values.dailyTraffic;
        weeklyTraffic = values.weeklyTraffic;
        movingHotspots = values.movingHotspots;
        outagesPerCellDay = values.outagesPerCellDay;
        knobMovesBorders = values.knobMovesBorders;
    }

    /** Starts from a network that is exactly the model, fully reported, with steady traffic and a data-only knob. */
    public static Builder exact() {
        return new Builder();
    }

    /** Starts from a realistic day. The knob stays data-only, since either kind is realistic. */
    public static Builder realistic() {
        return new Builder()
                .neighbours(8)
                .sampleShare(0.25)
                .rsrpNoiseDb(2)
                .rsrpStepDb(1)
                .loadNoise(0.01)
                .saturation(true)
                .linkEfficiency(0.75)
                .topBitsPerHz(5.5)
                .minLevelDbm(-124)
                .setpointDelay(Duration.ofSeconds(30))
                .dailyTraffic(true)
                .movingHotspots(true)
                .refillShare(0.2)
                .outagesPerCellDay(0.02);
    }

    /** A setter throws {@link IllegalArgumentException}, with a message for the user, if its value makes no sense. */
    public static final class Builder {
        private int neighbours = Integer.MAX_VALUE;
        private double sampleShare = 1;
        private double rsrpNoiseDb;
        private double rsrpStepDb;
        private double loadNoise;
        private boolean saturation;
        private double linkEfficiency = 1;
        private double topBitsPerHz = Double.POSITIVE_INFINITY;
        private double minLevelDbm = Double.NEGATIVE_INFINITY;
        private Duration setpointDelay = Duration.ZERO;
        private boolean dailyTraffic;
        private boolean weeklyTraffic;
        private double hysteresisDb;
        private boolean movingHotspots;
        private double refillShare;
        private double outagesPerCellDay;
        private boolean knobMovesBorders;

        private Builder() {}

        /** A report names only this many of the strongest cells beside the serving one. */
        public Builder neighbours(int value) {
            require(value >= 0, "the number of neighbours in a report must be 0 or more");
            neighbours = value;
            return this;
        }

        /** The share of users who report, drawn anew each period. */
        public Builder sampleShare(double value) {
            require(value > 0 && value <= 1, "the share of users who report must be above 0 and at most 1");
            sampleShare = value;
            return this;
        }

        /** The standard deviation of the error in each reported RSRP. */
        public Builder rsrpNoiseDb(double value) {
            require(value >= 0 && value <= 20, "RSRP noise must be from 0 to 20 dB");
            rsrpNoiseDb = value;
            return this;
        }

        /** RSRP is rounded to multiples of this; 0 for no rounding. */
        public Builder rsrpStepDb(double value) {
            require(value == 0 || value >= 0.01 && value <= 20, "the RSRP step must be 0, or from 0.01 to 20 dB");
            rsrpStepDb = value;
            return this;
        }

        /** The standard deviation of the error in each reported load. Above 0, KPI events are random too. */
        public Builder loadNoise(double value) {
            require(value >= 0 && value <= 1, "load noise must be from 0 to 1");
            loadNoise = value;
            return this;
        }

        /** An overloaded cell radiates at load 1 and carries only what fits. Its counter stops at 1 either way. */
        public Builder saturation(boolean value) {
            saturation = value;
            return this;
        }

        /** The share of Shannon's rate that a link reaches. */
        public Builder linkEfficiency(double value) {
            require(value > 0 && value <= 1, "link efficiency must be above 0 and at most 1");
            linkEfficiency = value;
            return this;
        }

        /** The rate of the highest modulation, in bit/s per hertz. */
        public Builder topBitsPerHz(double value) {
            require(value > 0, "the top rate must be above 0");
            topBitsPerHz = value;
            return this;
        }

        /** A user whose data arrives weaker than this, in one resource element, vanishes from the network. */
        public Builder minLevelDbm(double value) {
            require(value < 0, "the level at which users lose service must be below 0 dBm");
            minLevelDbm = value;
            return this;
        }

        /** A setpoint is pending for this long before it acts. */
        public Builder setpointDelay(Duration value) {
            require(
                    !value.isNegative() && value.compareTo(MAX_SETPOINT_DELAY) <= 0,
                    "the delay of a setpoint must be from 0 to 7 days");
            setpointDelay = value;
            return this;
        }

        /** Demand follows the day: the network's own at 20:00 UTC, and a quarter of that at 04:00. */
        public Builder dailyTraffic(boolean value) {
            dailyTraffic = value;
            return this;
        }

        /** Each cell has its own busy hour and weekend, and varies by hour and by day. It replaces the daily curve. */
        public Builder weeklyTraffic(boolean value) {
            weeklyTraffic = value;
            return this;
        }

        /** How much stronger than its own cell a neighbour must be, with its offset, to take a user. */
        public Builder hysteresisDb(double value) {
            require(value >= 0 && value <= 15, "the hysteresis must be from 0 to 15 dB");
            hysteresisDb = value;
            return this;
        }

        /** Crowds drift from cell to cell, adding up to half as much demand again where they are. */
        public Builder movingHotspots(boolean value) {
            movingHotspots = value;
            return this;
        }

        /** The share of traffic that refills freed capacity: it keeps its blocks, whatever its link's rate. */
        public Builder refillShare(double value) {
            require(value >= 0 && value <= 1, "the share of traffic that refills must be from 0 to 1");
            refillShare = value;
            return this;
        }

        /** How often a cell fails, for an hour each time. */
        public Builder outagesPerCellDay(double value) {
            require(value >= 0 && value <= 24, "a cell can have from 0 to 24 outages a day");
            outagesPerCellDay = value;
            return this;
        }

        /** The reference signal follows the power, so users hand over. Otherwise only data gets louder or quieter. */
        public Builder knobMovesBorders(boolean value) {
            knobMovesBorders = value;
            return this;
        }

        public Realism build() {
            return new Realism(this);
        }

        private static void require(boolean holds, String otherwise) {
            if (!holds) {
                throw new IllegalArgumentException(otherwise);
            }
        }
    }
}

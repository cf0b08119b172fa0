package dev.plateau.sim;

import com.google.auto.value.AutoValue;
import dev.plateau.sim.radio.Physics;
import java.time.Duration;

/** The ways in which the simulated network departs from the controller's model. Each has its own switch. Immutable. */
@AutoValue
public abstract class Realism {
    private static final Duration MAX_SETPOINT_DELAY = Duration.ofDays(7);

    Realism() {}

    /** Starts from a network that is exactly the model, fully reported, with steady traffic and a data-only knob. */
    public static Builder exact() {
        return new AutoValue_Realism.Builder()
                .neighbours(Integer.MAX_VALUE)
                .sampleShare(1)
                .rsrpNoiseDb(0)
                .rsrpStepDb(0)
                .loadNoise(0)
                .saturation(false)
                .linkEfficiency(1)
                .topBitsPerHz(Double.POSITIVE_INFINITY)
                .minLevelDbm(Double.NEGATIVE_INFINITY)
                .setpointDelay(Duration.ZERO)
                .dailyTraffic(false)
                .weeklyTraffic(false)
                .hysteresisDb(0)
                .movingHotspots(false)
                .refillShare(0)
                .outagesPerCellDay(0)
                .knobMovesBorders(false);
    }

    /** Starts from a realistic day. The knob stays data-only, since either kind is realistic. */
    public static Builder realistic() {
        return exact().neighbours(8)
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

    abstract int neighbours();

    abstract double sampleShare();

    abstract double rsrpNoiseDb();

    abstract double rsrpStepDb();

    abstract double loadNoise();

    abstract boolean saturation();

    abstract double linkEfficiency();

    abstract double topBitsPerHz();

    abstract double minLevelDbm();

    abstract Duration setpointDelay();

    abstract boolean dailyTraffic();

    abstract boolean weeklyTraffic();

    abstract double hysteresisDb();

    abstract boolean movingHotspots();

    abstract double refillShare();

    abstract double outagesPerCellDay();

    abstract boolean knobMovesBorders();

    abstract Builder toBuilder();

    Realism withKnobThatMovesBorders() {
        return toBuilder().knobMovesBorders(true).build();
    }

    Physics physics() {
        return new Physics(
                linkEfficiency(), topBitsPerHz(), saturation(), refillShare(), minLevelDbm(), hysteresisDb());
    }

    private Realism checked() {
        require(neighbours() >= 0, "the number of neighbours in a report must be 0 or more");
        require(sampleShare() > 0 && sampleShare() <= 1, "the share of users who report must be above 0 and at most 1");
        require(rsrpNoiseDb() >= 0 && rsrpNoiseDb() <= 20, "RSRP noise must be from 0 to 20 dB");
        require(
                rsrpStepDb() == 0 || rsrpStepDb() >= 0.01 && rsrpStepDb() <= 20,
                "the RSRP step must be 0, or from 0.01 to 20 dB");
        require(loadNoise() >= 0 && loadNoise() <= 1, "load noise must be from 0 to 1");
        require(linkEfficiency() > 0 && linkEfficiency() <= 1, "link efficiency must be above 0 and at most 1");
        require(topBitsPerHz() > 0, "the top rate must be above 0");
        require(minLevelDbm() < 0, "the level at which users lose service must be below 0 dBm");
        require(
                !setpointDelay().isNegative() && setpointDelay().compareTo(MAX_SETPOINT_DELAY) <= 0,
                "the delay of a setpoint must be from 0 to 7 days");
        require(hysteresisDb() >= 0 && hysteresisDb() <= 15, "the hysteresis must be from 0 to 15 dB");
        require(refillShare() >= 0 && refillShare() <= 1, "the share of traffic that refills must be from 0 to 1");
        require(outagesPerCellDay() >= 0 && outagesPerCellDay() <= 24, "a cell can have from 0 to 24 outages a day");
        return this;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Building throws {@link IllegalArgumentException}, with a message for the user, if a value makes no sense. */
    @AutoValue.Builder
    public abstract static class Builder {
        Builder() {}

        /** A report names only this many of the strongest cells beside the serving one. */
        public abstract Builder neighbours(int value);

        /** The share of users who report, drawn anew each period. */
        public abstract Builder sampleShare(double value);

        /** The standard deviation of the error in each reported RSRP. */
        public abstract Builder rsrpNoiseDb(double value);

        /** RSRP is rounded to multiples of this; 0 for no rounding. */
        public abstract Builder rsrpStepDb(double value);

        /** The standard deviation of the error in each reported load. Above 0, KPI events are random too. */
        public abstract Builder loadNoise(double value);

        /** An overloaded cell radiates at load 1 and carries only what fits. Its counter stops at 1 either way. */
        public abstract Builder saturation(boolean value);

        /** The share of Shannon's rate that a link reaches. */
        public abstract Builder linkEfficiency(double value);

        /** The rate of the highest modulation, in bit/s per hertz. */
        public abstract Builder topBitsPerHz(double value);

        /** A user whose data arrives weaker than this, in one resource element, vanishes from the network. */
        public abstract Builder minLevelDbm(double value);

        /** A setpoint is pending for this long before it acts. */
        public abstract Builder setpointDelay(Duration value);

        /** Demand follows the day: the network's own at 20:00 UTC, and a quarter of that at 04:00. */
        public abstract Builder dailyTraffic(boolean value);

        /** Each cell has its own busy hour and weekend, and varies by hour and by day. It replaces the daily curve. */
        public abstract Builder weeklyTraffic(boolean value);

        /** How much stronger than its own cell a neighbour must be, with its offset, to take a user. */
        public abstract Builder hysteresisDb(double value);

        /** Crowds drift from cell to cell, adding up to half as much demand again where they are. */
        public abstract Builder movingHotspots(boolean value);

        /** The share of traffic that refills freed capacity: it keeps its blocks, whatever its link's rate. */
        public abstract Builder refillShare(double value);

        /** How often a cell fails, for an hour each time. */
        public abstract Builder outagesPerCellDay(double value);

        /** The reference signal follows the power, so users hand over. Otherwise only data gets louder or quieter. */
        public abstract Builder knobMovesBorders(boolean value);

        public Realism build() {
            return unchecked().checked();
        }

        abstract Realism unchecked();
    }
}

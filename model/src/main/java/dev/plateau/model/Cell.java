package dev.plateau.model;

import com.google.auto.value.AutoValue;
import dev.plateau.model.lever.Lever;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** One cell: its radio resources, its present power, the powers it may take, and what was measured on it. Immutable. */
@AutoValue
public abstract class Cell {
    /** Powers beyond this many dBm, either way, are refused as mistakes. */
    public static final double POWER_REACH_DBM = 150;

    Cell() {}

    /** Starts a cell that transmits {@code powerDbm} in total over {@code prbs} resource blocks. */
    public static Builder builder(String name, int prbs, double prbBandwidthKhz, double powerDbm) {
        return new AutoValue_Cell.Builder()
                .name(name)
                .prbs(prbs)
                .prbBandwidthKhz(prbBandwidthKhz)
                .powerDbm(powerDbm)
                .carrier("")
                .technology(Technology.ofChannel(prbs, prbBandwidthKhz))
                .site("")
                .sector("")
                .minPowerDbm(Double.NEGATIVE_INFINITY)
                .maxPowerDbm(powerDbm)
                .stepDb(0)
                .powersDbm(List.of())
                .dataOffsetDb(0)
                .offsetDb(0)
                .settings(Map.of())
                .radio("")
                .antenna(Antenna.UNKNOWN)
                .protect(false)
                .antennaPorts(1);
    }

    /** A builder that holds this cell's values. Changing its power leaves its limits where they are. */
    public abstract Builder toBuilder();

    public abstract String name();

    /** Cells interfere only within a carrier. Empty by default. */
    public abstract String carrier();

    /** By default, {@linkplain Technology#ofChannel what its channel shows}. */
    public abstract Technology technology();

    /** The site that holds the cell. Empty by default. */
    public abstract String site();

    /** The cell's sector, within its site. Empty by default. */
    public abstract String sector();

    public abstract int prbs();

    public abstract double prbBandwidthKhz();

    /** The present power, in total over all blocks. */
    public abstract double powerDbm();

    /** The lowest power that a plan may give; negative infinity, the default, when there is no floor. */
    public abstract double minPowerDbm();

    /** The highest power that a plan may give; by default the present power. */
    public abstract double maxPowerDbm();

    /** Power moves from its present value in multiples of this; 0, the default, when it moves freely. */
    public abstract double stepDb();

    /** The only powers that the cell takes, ascending; empty when there is no such list. It overrides the step. */
    public List<Double> allowedPowersDbm() {
        return powersDbm();
    }

    /** The powers that the cell may take. */
    public Grid powerGrid() {
        return Lever.POWER.grid(this);
    }

    /** The value in force of a {@link Lever} that the cell has no method for, by its id. */
    public OptionalDouble setting(String lever) {
        Double value = settings().get(lever);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** How much louder data is sent than the reference signal. */
    public abstract double dataOffsetDb();

    /** The handover offset in force: users go to the cell with the highest RSRP plus offset. 0 by default. */
    public abstract double offsetDb();

    /** The radio unit whose power this cell shares with others of that name. Empty by default. */
    public abstract String radio();

    /** The most that the cells of this cell's radio may transmit together. Where they disagree, the lowest holds. */
    public abstract OptionalDouble radioMaxDbm();

    /** What the cell's radio draws while it sleeps. */
    public abstract OptionalDouble sleepWatts();

    /** Whether a plan must neither move this cell nor make it busier. */
    public abstract boolean isProtected();

    /** The share of blocks in use at the present power. A cell that serves no demand radiates at this load. */
    public abstract OptionalDouble measuredLoad();

    /** The traffic that the cell's counters report. */
    public abstract OptionalDouble trafficKbps();

    /** The antenna ports that each send an LTE reference signal; 1 by default. The model does not depend on it. */
    public abstract int antennaPorts();

    public abstract OptionalInt pci();

    public abstract OptionalDouble eastM();

    public abstract OptionalDouble northM();

    public abstract OptionalDouble latitudeDeg();

    public abstract OptionalDouble longitudeDeg();

    public abstract OptionalDouble azimuthDeg();

    /** That of its carrier; users prefer the highest. Without it, they prefer the higher frequency. */
    public abstract OptionalDouble priority();

    public abstract OptionalDouble frequencyMhz();

    public abstract Antenna antenna();

    abstract List<Double> powersDbm();

    abstract Map<String, Double> settings();

    @Override
    public final String toString() {
        return name() + " at " + powerDbm() + " dBm";
    }

    private Cell checked() {
        require(antennaPorts() > 0, "needs at least one antenna port");
        require(prbs() > 0, "needs at least one resource block");
        require(prbBandwidthKhz() > 0 && Double.isFinite(prbBandwidthKhz()), "needs a block bandwidth above 0");
        require(isPower(powerDbm()) && isPower(maxPowerDbm()), "has a power beyond 150 dBm either way");
        require(minPowerDbm() <= maxPowerDbm(), "has its minimum power above its maximum");
        require(stepDb() >= 0 && Double.isFinite(stepDb()), "has a negative step");
        require(isPower(dataOffsetDb()), "has a data offset beyond 150 dB either way");
        require(isPower(offsetDb()), "has a handover offset beyond 150 dB either way");
        require(isPower(radioMaxDbm().orElse(0)), "has a radio maximum beyond 150 dBm either way");
        for (double allowedDbm : allowedPowersDbm()) {
            require(isPower(allowedDbm), "allows a power beyond 150 dBm either way");
        }
        require(isAmount(sleepWatts()), "has a negative power asleep");
        require(isAmount(measuredLoad()), "has a negative load");
        require(isAmount(trafficKbps()), "has negative traffic");
        require(!powerGrid().isEmpty(), "has no allowed power between its minimum and its maximum");
        return this;
    }

    private static boolean isPower(double dbm) {
        return Math.abs(dbm) <= POWER_REACH_DBM;
    }

    private static boolean isAmount(OptionalDouble value) {
        return value.orElse(0) >= 0 && Double.isFinite(value.orElse(0));
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("cell \"" + name() + "\" " + otherwise);
        }
    }

    /** Collects a cell's values; each method sets the value of the same name on {@link Cell}. */
    @AutoValue.Builder
    public abstract static class Builder {
        Builder() {}

        public abstract Builder carrier(String value);

        public abstract Builder technology(Technology value);

        public abstract Builder site(String value);

        public abstract Builder sector(String value);

        public abstract Builder powerDbm(double value);

        public abstract Builder minPowerDbm(double value);

        public abstract Builder maxPowerDbm(double value);

        /** Holds the cell at the power that it has now. */
        public Builder fixed() {
            return powersDbm(List.of()).minPowerDbm(powerDbm()).maxPowerDbm(powerDbm());
        }

        public abstract Builder stepDb(double value);

        public Builder allowedPowersDbm(Collection<Double> values) {
            return powersDbm(values.stream().distinct().sorted().toList());
        }

        public abstract Builder dataOffsetDb(double value);

        public abstract Builder offsetDb(double value);

        public Builder setting(String lever, double value) {
            Map<String, Double> more = new HashMap<>(settings());
            more.put(lever, value);
            return settings(more);
        }

        public abstract Builder radio(String value);

        public abstract Builder radioMaxDbm(double value);

        public abstract Builder sleepWatts(double value);

        public Builder protect(boolean value) {
            return isProtected(value);
        }

        public abstract Builder measuredLoad(double value);

        public Builder withoutMeasuredLoad() {
            return measuredLoad(OptionalDouble.empty());
        }

        public abstract Builder trafficKbps(double value);

        public abstract Builder antennaPorts(int value);

        public abstract Builder pci(int value);

        public Builder positionM(double east, double north) {
            return eastM(east).northM(north);
        }

        public Builder locationDeg(double latitude, double longitude) {
            return latitudeDeg(latitude).longitudeDeg(longitude);
        }

        public abstract Builder azimuthDeg(double value);

        public abstract Builder priority(double value);

        public abstract Builder frequencyMhz(double value);

        public abstract Builder antenna(Antenna value);

        /**
         * Checks the values and returns the cell.
         *
         * @throws IllegalArgumentException naming the cell and the value that makes no sense
         */
        public Cell build() {
            return unchecked().checked();
        }

        public abstract Builder name(String value);

        abstract Builder isProtected(boolean value);

        abstract Builder prbs(int value);

        abstract Builder prbBandwidthKhz(double value);

        abstract Builder powersDbm(List<Double> values);

        abstract Builder settings(Map<String, Double> values);

        abstract Builder measuredLoad(OptionalDouble value);

        abstract Builder eastM(double value);

        abstract Builder northM(double value);

        abstract Builder latitudeDeg(double value);

        abstract Builder longitudeDeg(double value);

        abstract double powerDbm();

        abstract Map<String, Double> settings();

        abstract Cell unchecked();
    }
}

package dev.plateau.model;

import dev.plateau.model.lever.Lever;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** One cell: its radio resources, its present power, the powers it may take, and what was measured on it. Immutable. */
public final class Cell {
    /** Powers beyond this many dBm, either way, are refused as mistakes. */
    public static final double POWER_REACH_DBM = 150;

    private final Builder values;

    private Cell(Builder values) {
        this.values = values;
    }

    /** Starts a cell that transmits {@code powerDbm} in total over {@code prbs} resource blocks. */
    public static Builder builder(String name, int prbs, double prbBandwidthKhz, double powerDbm) {
        return new Builder(name, prbs, prbBandwidthKhz, powerDbm);
    }

    /** A builder that holds this cell's values. Changing its power leaves its limits where they are. */
    public Builder toBuilder() {
        return new Builder(values);
    }

    public String name() {
        return values.name;
    }

    /** Cells interfere only within a carrier. Empty by default. */
    public String carrier() {
        return values.carrier;
    }

    /** By default, {@linkplain Technology#ofChannel what its channel shows}. */
    public Technology technology() {
        return values.technology;
    }

    /** The site that holds the cell. Empty by default. */
    public String site() {
        return values.site;
    }

    /** The cell's sector, within its site. Empty by default. */
    public String sector() {
        return values.sector;
    }

    public int prbs() {
        return values.prbs;
    }

    public double prbBandwidthKhz() {
        return values.prbBandwidthKhz;
    }

    /** The present power, in total over all blocks. */
    public double powerDbm() {
        return values.powerDbm;
    }

    /** The lowest power that a plan may give; negative infinity, the default, when there is no floor. */
    public double minPowerDbm() {
        return values.minPowerDbm;
    }

    /** The highest power that a plan may give; by default the present power. */
    public double maxPowerDbm() {
        return values.maxPowerDbm;
    }

    /** Power moves from its present value in multiples of this; 0, the default, when it moves freely. */
    public double stepDb() {
        return values.stepDb;
    }

    /** The only powers that the cell takes, ascending; empty when there is no such list. It overrides the step. */
    public List<Double> allowedPowersDbm() {
        return values.allowedPowersDbm;
    }

    /** The powers that the cell may take. */
    public Grid powerGrid() {
        return Lever.POWER.grid(this);
    }

    /** The value in force of a {@link Lever} that the cell has no method for, by its id. */
    public OptionalDouble setting(String lever) {
        Double value = values.settings.get(lever);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** How much louder data is sent than the reference signal. */
    public double dataOffsetDb() {
        return values.dataOffsetDb;
    }

    /** The handover offset in force: users go to the cell with the highest RSRP plus offset. 0 by default. */
    public double offsetDb() {
        return values.offsetDb;
    }

    /** The radio unit whose power this cell shares with others of that name. Empty by default. */
    public String radio() {
        return values.radio;
    }

    /** The most that the cells of this cell's radio may transmit together. Where they disagree, the lowest holds. */
    public OptionalDouble radioMaxDbm() {
        return values.radioMaxDbm;
    }

    /** Whether a plan must neither move this cell nor make it busier. */
    public boolean isProtected() {
        return values.isProtected;
    }

    /** The share of blocks in use at the present power. A cell that serves no demand radiates at this load. */
    public OptionalDouble measuredLoad() {
        return values.measuredLoad;
    }

    /** The traffic that the cell's counters report. */
    public OptionalDouble trafficKbps() {
        return values.trafficKbps;
    }

    /** The antenna ports that each send an LTE reference signal; 1 by default. The model does not depend on it. */
    public int antennaPorts() {
        return values.antennaPorts;
    }

    public OptionalInt pci() {
        return values.pci;
    }

    public OptionalDouble eastM() {
        return values.eastM;
    }

    public OptionalDouble northM() {
        return values.northM;
    }

    public OptionalDouble latitudeDeg() {
        return values.latitudeDeg;
    }

    public OptionalDouble longitudeDeg() {
        return values.longitudeDeg;
    }

    public OptionalDouble azimuthDeg() {
        return values.azimuthDeg;
    }

    @Override
    public String toString() {
        return name() + " at " + powerDbm() + " dBm";
    }

    /** Collects a cell's values; each method sets the value of the same name on {@link Cell}. */
    public static final class Builder {
        private final String name;
        private final int prbs;
        private final double prbBandwidthKhz;
        private String carrier = "";
        private Technology technology;
        private String site = "";
        private String sector = "";
        private double powerDbm;
        private double minPowerDbm = Double.NEGATIVE_INFINITY;
        private double maxPowerDbm;
        private double stepDb;
        private List<Double> allowedPowersDbm = List.of();
        private double dataOffsetDb;
        private double offsetDb;
        private Map<String, Double> settings = Map.of();
        private String radio = "";
        private OptionalDouble radioMaxDbm = OptionalDouble.empty();
        private boolean isProtected;
        private OptionalDouble measuredLoad = OptionalDouble.empty();
        private OptionalDouble trafficKbps = OptionalDouble.empty();
        private int antennaPorts = 1;
        private OptionalInt pci = OptionalInt.empty();
        private OptionalDouble eastM = OptionalDouble.empty();
        private OptionalDouble northM = OptionalDouble.empty();
        private OptionalDouble latitudeDeg = OptionalDouble.empty();
        private OptionalDouble longitudeDeg = OptionalDouble.empty();
        private OptionalDouble azimuthDeg = OptionalDouble.empty();

        private Builder(String name, int prbs, double prbBandwidthKhz, double powerDbm) {
            this.name = name;
            this.prbs = prbs;
            this.prbBandwidthKhz = prbBandwidthKhz;
            this.powerDbm = powerDbm;
            this.maxPowerDbm = powerDbm;
            this.technology = Technology.ofChannel(prbs, prbBandwidthKhz);
        }

        private Builder(Builder other) {
            this(other.name, other.prbs, other.prbBandwidthKhz, other.powerDbm);
            carrier = other.carrier;
            technology = other.technology;
            site = other.site;
            sector = other.sector;
            minPowerDbm = other.minPowerDbm;
            maxPowerDbm = other.maxPowerDbm;
            stepDb = other.stepDb;
            allowedPowersDbm = other.allowedPowersDbm;
            dataOffsetDb = other.dataOffsetDb;
            offsetDb = other.offsetDb;
            settings = other.settings;
            radio = other.radio;
            radioMaxDbm = other.radioMaxDbm;
            isProtected = other.isProtected;
            measuredLoad = other.measuredLoad;
            trafficKbps = other.trafficKbps;
            antennaPorts = other.antennaPorts;
            pci = other.pci;
            eastM = other.eastM;
            northM = other.northM;
            latitudeDeg = other.latitudeDeg;
            longitudeDeg = other.longitudeDeg;
            azimuthDeg = other.azimuthDeg;
        }

        public Builder carrier(String value) {
            carrier = value;
            return this;
        }

        public Builder technology(Technology value) {
            technology = value;
            return this;
        }

        public Builder site(String value) {
            site = value;
            return this;
        }

        public Builder sector(String value) {
            sector = value;
            return this;
        }

        public Builder powerDbm(double value) {
            powerDbm = value;
            return this;
        }

        public Builder minPowerDbm(double value) {
            minPowerDbm = value;
            return this;
        }

        public Builder maxPowerDbm(double value) {
            maxPowerDbm = value;
            return this;
        }

        /** Holds the cell at the power that it has now. */
        public Builder fixed() {
            allowedPowersDbm = List.of();
            return minPowerDbm(powerDbm).maxPowerDbm(powerDbm);
        }

        public Builder stepDb(double value) {
            stepDb = value;
            return this;
        }

        public Builder allowedPowersDbm(Collection<Double> values) {
            allowedPowersDbm = values.stream().distinct().sorted().toList();
            return this;
        }

        public Builder dataOffsetDb(double value) {
            dataOffsetDb = value;
            return this;
        }

        public Builder offsetDb(double value) {
            offsetDb = value;
            return this;
        }

        public Builder setting(String lever, double value) {
            Map<String, Double> more = new HashMap<>(settings);
            more.put(lever, value);
            settings = more;
            return this;
        }

        public Builder radio(String value) {
            radio = value;
            return this;
        }

        public Builder radioMaxDbm(double value) {
            radioMaxDbm = OptionalDouble.of(value);
            return this;
        }

        public Builder protect(boolean value) {
            isProtected = value;
            return this;
        }

        public Builder measuredLoad(double value) {
            measuredLoad = OptionalDouble.of(value);
            return this;
        }

        public Builder withoutMeasuredLoad() {
            measuredLoad = OptionalDouble.empty();
            return this;
        }

        public Builder trafficKbps(double value) {
            trafficKbps = OptionalDouble.of(value);
            return this;
        }

        public Builder antennaPorts(int value) {
            antennaPorts = value;
            return this;
        }

        public Builder pci(int value) {
            pci = OptionalInt.of(value);
            return this;
        }

        public Builder positionM(double east, double north) {
            eastM = OptionalDouble.of(east);
            northM = OptionalDouble.of(north);
            return this;
        }

        public Builder locationDeg(double latitude, double longitude) {
            latitudeDeg = OptionalDouble.of(latitude);
            longitudeDeg = OptionalDouble.of(longitude);
            return this;
        }

        public Builder azimuthDeg(double value) {
            azimuthDeg = OptionalDouble.of(value);
            return this;
        }

        /**
         * Checks the values and returns the cell.
         *
         * @throws IllegalArgumentException naming the cell and the value that makes no sense
         */
        public Cell build() {
            require(antennaPorts > 0, "needs at least one antenna port");
            require(prbs > 0, "needs at least one resource block");
            require(prbBandwidthKhz > 0 && Double.isFinite(prbBandwidthKhz), "needs a block bandwidth above 0");
            require(isPower(powerDbm) && isPower(maxPowerDbm), "has a power beyond 150 dBm either way");
            require(minPowerDbm <= maxPowerDbm, "has its minimum power above its maximum");
            require(stepDb >= 0 && Double.isFinite(stepDb), "has a negative step");
            require(isPower(dataOffsetDb), "has a data offset beyond 150 dB either way");
            require(isPower(offsetDb), "has a handover offset beyond 150 dB either way");
            require(isPower(radioMaxDbm.orElse(0)), "has a radio maximum beyond 150 dBm either way");
            for (double allowedDbm : allowedPowersDbm) {
                require(isPower(allowedDbm), "allows a power beyond 150 dBm either way");
            }
            require(isAmount(measuredLoad), "has a negative load");
            require(isAmount(trafficKbps), "has negative traffic");
            Cell cell = new Cell(new Builder(this));
            require(!cell.powerGrid().isEmpty(), "has no allowed power between its minimum and its maximum");
            return cell;
        }

        private static boolean isPower(double dbm) {
            return Math.abs(dbm) <= POWER_REACH_DBM;
        }

        private static boolean isAmount(OptionalDouble value) {
            return value.orElse(0) >= 0 && Double.isFinite(value.orElse(0));
        }

        private void require(boolean holds, String otherwise) {
            if (!holds) {
                throw new IllegalArgumentException("cell \"" + name + "\" " + otherwise);
            }
        }
    }
}

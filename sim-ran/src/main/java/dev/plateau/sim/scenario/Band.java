package dev.plateau.sim.scenario;

import java.util.OptionalDouble;

/** The carriers of {@link Sites}, from the lowest priority up. */
enum Band {
    L08(0, 806, 50, 15, 10, 13, OptionalDouble.empty()),
    L18(1, 1815, 100, 17, 7, 17, OptionalDouble.of(-112)),
    L26(2, 2650, 100, 18, 6, 20, OptionalDouble.of(-106));

    final int rank;
    final double frequencyMhz;
    final int prbs;
    final double antennaGainDbi;
    final double beamwidthDeg;
    final double wallLossDb;

    @SuppressWarnings("ImmutableEnumChecker") // OptionalDouble is immutable.
    final OptionalDouble thresholdDbm;

    Band(
            int rank,
            double frequencyMhz,
            int prbs,
            double antennaGainDbi,
            double beamwidthDeg,
            double wallLossDb,
            OptionalDouble thresholdDbm) {
        this.rank = rank;
        this.frequencyMhz = frequencyMhz;
        this.prbs = prbs;
        this.antennaGainDbi = antennaGainDbi;
        this.beamwidthDeg = beamwidthDeg;
        this.wallLossDb = wallLossDb;
        this.thresholdDbm = thresholdDbm;
    }
}

package dev.plateau.model;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A cell's radio access technology, which decides the parameters that carry out a plan. */
public enum Technology {
    LTE,
    NR;

    private static final double LTE_BLOCK_KHZ = 180;

    /** NR's channels with subcarriers of 15 kHz (TS 38.101-1), but for that of 25 blocks, which LTE has too. */
    private static final Set<Integer> NARROW_NR_BLOCKS = Set.of(52, 79, 106, 133, 160, 188, 216, 242, 270);

    /** The one that a text such as "LTE FDD" or "5G" names, if any. */
    public static Optional<Technology> named(String text) {
        String name = text.toUpperCase(Locale.ROOT);
        if (name.contains("NR") || name.contains("5G")) {
            return Optional.of(NR);
        }
        return name.contains("LTE") || name.contains("4G") ? Optional.of(LTE) : Optional.empty();
    }

    /** NR for a channel that only NR has, and else LTE. */
    public static Technology ofChannel(int prbs, double prbBandwidthKhz) {
        return prbBandwidthKhz >= 2 * LTE_BLOCK_KHZ || NARROW_NR_BLOCKS.contains(prbs) ? NR : LTE;
    }
}

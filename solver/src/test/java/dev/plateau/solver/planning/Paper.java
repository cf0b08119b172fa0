package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.util.List;

/** Networks small enough to work out on paper: cells of 100 blocks of 180 kHz at 40 dBm. */
final class Paper {
    static final double POWER_DBM = 40;
    static final double BANDWIDTH_KHZ = 18_000;

    /** Thermal noise and a noise figure of 9 dB, over the whole band. */
    static final double NOISE_DBM = -174 + 9 + 10 * Math.log10(BANDWIDTH_KHZ * 1e3);

    private Paper() {}

    static Cell.Builder cell(String name) {
        return Cell.builder(name, 100, 180, POWER_DBM);
    }

    static Network.Builder twoCells() {
        return Network.builder(List.of(cell("A").build(), cell("B").build()));
    }

    /** The path gain that gives this RSRP: the power is spread over 1,200 subcarriers. */
    static double gainDb(double rsrpDbm) {
        return rsrpDbm - POWER_DBM + 10 * Math.log10(1200);
    }

    /** The path gain that gives this linear ratio of signal to noise. */
    static double gainDbAtSnr(double snr) {
        return NOISE_DBM + 10 * Math.log10(snr) - POWER_DBM;
    }

    static double load(double demandKbps, double sinr) {
        return demandKbps / (BANDWIDTH_KHZ * Math.log1p(sinr) / Math.log(2));
    }

    /**
     * A's user has an SNR of 63 and hears B at 40 times the noise. B's user has an SNR of 255 and does not hear A. So B's
     * load is 3,600 / (18,000 · 8) = 0.025 for each unit of {@code scaleOfB}.
     */
    static Network oneWay(double demandOfAKbps, double scaleOfB) {
        return twoCells()
                .addSample(demandOfAKbps, new int[] {0, 1}, new double[] {gainDbAtSnr(63), gainDbAtSnr(40)})
                .addSample(3600 * scaleOfB, new int[] {1}, new double[] {gainDbAtSnr(255)})
                .build();
    }
}

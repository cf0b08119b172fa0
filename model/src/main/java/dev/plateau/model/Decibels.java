package dev.plateau.model;

/** The one place where decibels and linear units meet. */
public final class Decibels {
    /** The natural logarithm of the power ratio that one decibel stands for. */
    public static final double NEPER_PER_DB = Math.log(10) / 10;

    private static final double THERMAL_NOISE_DBM_PER_HZ = -174;
    private static final int SUBCARRIERS_PER_BLOCK = 12;

    private static final int TABLE_STEPS_PER_DB = 4;
    private static final int TABLE_REACH_DB = 300;
    private static final double[] TABLE = table();

    private Decibels() {}

    /** The power ratio of a level in dB, or the milliwatts of a level in dBm. */
    public static double toLinear(double db) {
        return Math.exp(db * NEPER_PER_DB);
    }

    /** {@link #toLinear(double)} of each level. */
    public static double[] toLinear(double[] db) {
        double[] linear = new double[db.length];
        for (int index = 0; index < db.length; index++) {
            linear[index] = toLinear(db[index]);
        }
        return linear;
    }

    /** The level in dB of a power ratio, or in dBm of milliwatts. */
    public static double fromLinear(double ratio) {
        return 10 * Math.log10(ratio);
    }

    /** {@link #toLinear(double)} to single precision and several times faster, for converting millions of links. */
    public static float toGain(double gainDb) {
        if (!(Math.abs(gainDb) < TABLE_REACH_DB)) {
            return (float) toLinear(gainDb);
        }
        double position = (gainDb + TABLE_REACH_DB) * TABLE_STEPS_PER_DB;
        int step = (int) position;
        double rest = (position - step - 0.5) * (NEPER_PER_DB / TABLE_STEPS_PER_DB);
        return (float) (TABLE[step] * (1 + rest * (1 + rest * (0.5 + rest * (1.0 / 6 + rest * (1.0 / 24))))));
    }

    /** {@link #fromLinear} for millions of links. It is quicker, but a power of ten may come out a last bit off. */
    public static double fromGain(double gain) {
        return Math.log(gain) * (1 / NEPER_PER_DB);
    }

    /** The power of one resource element, which RSRP measures: path gain in dB is RSRP less this. */
    public static double referenceSignalDbm(double totalPowerDbm, int prbs) {
        return totalPowerDbm - fromLinear((double) SUBCARRIERS_PER_BLOCK * prbs);
    }

    /** Thermal noise in one resource block, as a receiver with this noise figure hears it. */
    public static double noiseDbm(double prbBandwidthKhz, double noiseFigureDb) {
        return THERMAL_NOISE_DBM_PER_HZ + fromLinear(prbBandwidthKhz * 1000) + noiseFigureDb;
    }

    /** The ratio at the middle of each step. */
    private static double[] table() {
        double[] table = new double[2 * TABLE_REACH_DB * TABLE_STEPS_PER_DB + 1];
        for (int step = 0; step < table.length; step++) {
            table[step] = toLinear((step + 0.5) / TABLE_STEPS_PER_DB - TABLE_REACH_DB);
        }
        return table;
    }
}

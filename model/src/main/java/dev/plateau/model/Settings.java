package dev.plateau.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each cell's power and handover offset. A user goes to the cell with the highest RSRP plus offset. Immutable. */
public final class Settings {
    private final double[] powersDbm;
    private final double[] offsetsDb;

    private Settings(double[] powersDbm, double[] offsetsDb) {
        this.powersDbm = powersDbm;
        this.offsetsDb = offsetsDb;
    }

    /** These powers, with no offsets. */
    public static Settings of(double[] powersDbm) {
        return of(powersDbm, new double[powersDbm.length]);
    }

    public static Settings of(double[] powersDbm, double[] offsetsDb) {
        if (powersDbm.length != offsetsDb.length) {
            throw new IllegalArgumentException(powersDbm.length + " powers, but " + offsetsDb.length + " offsets");
        }
        return new Settings(powersDbm.clone(), offsetsDb.clone());
    }

    /** The settings that the network's cells have now. */
    public static Settings present(Network network) {
        double[] offsetsDb = new double[network.cellCount()];
        Arrays.setAll(offsetsDb, cell -> network.cell(cell).offsetDb());
        return new Settings(network.powersDbm(), offsetsDb);
    }

    public int cellCount() {
        return powersDbm.length;
    }

    public double powerDbm(int cell) {
        return powersDbm[cell];
    }

    public double offsetDb(int cell) {
        return offsetsDb[cell];
    }

    public double[] powersDbm() {
        return powersDbm.clone();
    }

    public double[] offsetsDb() {
        return offsetsDb.clone();
    }

    /** The same offsets under other powers. */
    public Settings withPowersDbm(double[] values) {
        return of(values, offsetsDb);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings
                && Arrays.equals(powersDbm, settings.powersDbm)
                && Arrays.equals(offsetsDb, settings.offsetsDb);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(powersDbm) + Arrays.hashCode(offsetsDb);
    }

    @Override
    public String toString() {
        return "powers " + Arrays.toString(powersDbm) + " dBm, offsets " + Arrays.toString(offsetsDb) + " dB";
    }
}

package dev.plateau.proto;

import dev.plateau.ran.v1.Knob;
import java.util.stream.DoubleStream;

/** The contract's rules for comparing powers and for which of them a knob allows. */
public final class Powers {
    /** Two powers this close are the same power. */
    public static final double TOLERANCE_DB = 0.001;

    /** Half a step of whole dBm. A small cell's power in whole watts can be further off, and is then another power. */
    private static final double MOST_ROUNDING_DB = 0.5;

    private Powers() {}

    public static boolean same(double oneDbm, double otherDbm) {
        return Math.abs(oneDbm - otherDbm) <= TOLERANCE_DB;
    }

    /** Whether two powers of a cell are the same, given how its equipment rounds. */
    public static boolean same(Knob knob, double oneDbm, double otherDbm) {
        return Math.abs(oneDbm - otherDbm) <= toleranceDb(knob);
    }

    /**
     * Whether a power in force is the one that was asked for, as someone would enter it: rounded either way to whole
     * watts, or to the nearest whole or tenth dBm. 32 W is such a rounding of 31,623 mW.
     */
    public static boolean isRoundingOf(double askedDbm, double actualDbm) {
        double askedWatts = Math.pow(10, askedDbm / 10 - 3);
        return DoubleStream.of(
                        10 * Math.log10(Math.floor(askedWatts)) + 30,
                        10 * Math.log10(Math.ceil(askedWatts)) + 30,
                        Math.round(askedDbm),
                        Math.round(10 * askedDbm) / 10.0,
                        askedDbm)
                .anyMatch(enteredDbm ->
                        same(enteredDbm, actualDbm) && Math.abs(enteredDbm - askedDbm) <= MOST_ROUNDING_DB);
    }

    public static boolean allows(Knob knob, double powerDbm) {
        if (!withinLimits(knob, powerDbm)) {
            return false;
        }
        if (knob.getAllowedPowersDbmCount() > 0) {
            return knob.getAllowedPowersDbmList().stream().anyMatch(allowedDbm -> same(knob, allowedDbm, powerDbm));
        }
        return knob.getStepDb() == 0
                || same(knob, Math.IEEEremainder(knob.getMaxPowerDbm() - powerDbm, knob.getStepDb()), 0);
    }

    static boolean withinLimits(Knob knob, double powerDbm) {
        return powerDbm <= knob.getMaxPowerDbm() + toleranceDb(knob)
                && (!knob.hasMinPowerDbm() || powerDbm >= knob.getMinPowerDbm() - toleranceDb(knob));
    }

    private static double toleranceDb(Knob knob) {
        return Math.max(TOLERANCE_DB, knob.getToleranceDb());
    }
}

package dev.plateau.proto;

import dev.plateau.ran.v1.Knob;

/** The contract's rules for comparing powers and for which of them a knob allows. */
public final class Powers {
    /** Two powers this close are the same power. */
    public static final double TOLERANCE_DB = 0.001;

    private Powers() {}

    public static boolean same(double oneDbm, double otherDbm) {
        return Math.abs(oneDbm - otherDbm) <= TOLERANCE_DB;
    }

    /** Whether two powers of a cell are the same, given how its equipment rounds. */
    public static boolean same(Knob knob, double oneDbm, double otherDbm) {
        return Math.abs(oneDbm - otherDbm) <= toleranceDb(knob);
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

package dev.plateau.proto;

import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import java.util.Optional;

/** The contract's rules for comparing a parameter's values, and for which of them are allowed. */
public final class Values {
    /** Two values this close are the same value. */
    public static final double TOLERANCE = 0.001;

    private Values() {}

    /** Whether two values are the same, given how the equipment rounds. */
    public static boolean same(AllowedValues allowed, double one, double other) {
        return Math.abs(one - other) <= tolerance(allowed);
    }

    public static boolean allows(AllowedValues allowed, double value) {
        if (!withinLimits(allowed, value)) {
            return false;
        }
        if (allowed.getValuesCount() > 0) {
            return allowed.getValuesList().stream().anyMatch(listed -> same(allowed, listed, value));
        }
        return allowed.getStep() == 0
                || same(allowed, Math.IEEEremainder(allowed.getMax() - value, allowed.getStep()), 0);
    }

    /** The values that a parameter takes at the address of this reading. */
    public static AllowedValues allowedAt(ParameterDefinition parameter, ParameterReading reading) {
        return reading.hasAllowed() ? reading.getAllowed() : parameter.getAllowed();
    }

    /** For people, such as "45.5 dBm". */
    public static String inWords(ParameterDefinition parameter, double value) {
        String number = value == (long) value ? Long.toString((long) value) : Double.toString(value);
        return (number + " " + parameter.getUnit()).strip();
    }

    /** The first rule that these break, in words that follow the name of their owner. */
    public static Optional<String> fault(AllowedValues allowed) {
        if (!allowed.hasMax() || !Double.isFinite(allowed.getMax() + allowed.getMin())) {
            return Optional.of("needs a maximum, and finite limits");
        }
        if (allowed.hasMin() && allowed.getMin() > allowed.getMax()) {
            return Optional.of("has its minimum above its maximum");
        }
        if (allowed.getStep() < 0
                || allowed.getTolerance() < 0
                || !Double.isFinite(allowed.getStep() + allowed.getTolerance())) {
            return Optional.of("has a step or tolerance that is negative or not finite");
        }
        double previous = Double.NEGATIVE_INFINITY;
        for (double listed : allowed.getValuesList()) {
            if (allowed.getStep() > 0 || listed <= previous || !withinLimits(allowed, listed)) {
                return Optional.of("needs its allowed values ascending, within its limits and without a step");
            }
            previous = listed;
        }
        return Optional.empty();
    }

    private static boolean withinLimits(AllowedValues allowed, double value) {
        return Double.isFinite(value)
                && value <= allowed.getMax() + tolerance(allowed)
                && (!allowed.hasMin() || value >= allowed.getMin() - tolerance(allowed));
    }

    private static double tolerance(AllowedValues allowed) {
        return Math.max(TOLERANCE, allowed.getTolerance());
    }
}

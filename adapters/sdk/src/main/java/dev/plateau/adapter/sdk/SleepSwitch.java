package dev.plateau.adapter.sdk;

import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.ParameterDefinition;

/**
 * Sleep, for equipment that only switches it on and off. A {@link Ran} lists {@link #DEFINITION}, and reads and writes it
 * like any further parameter. Clients see {@code asleep_until} in its place: the kit stores each end beside the epoch
 * file, and switches the cell back when it comes. Equipment with a timer of its own lists {@link Sleep#DEFINITION}.
 */
public final class SleepSwitch {
    public static final String NAME = "asleep";
    public static final double AWAKE = 0;
    public static final double ASLEEP = 1;

    public static final ParameterDefinition DEFINITION = ParameterDefinition.newBuilder()
            .setName(NAME)
            .setAllowed(AllowedValues.newBuilder().setMin(AWAKE).setMax(ASLEEP).setStep(1))
            .build();

    private SleepSwitch() {}

    /** The capabilities as clients see them. */
    static Capabilities withEnds(Capabilities given) {
        return given.toBuilder()
                .clearParameters()
                .addAllParameters(given.getParametersList().stream()
                        .map(parameter -> parameter.getName().equals(NAME) ? Sleep.DEFINITION : parameter)
                        .toList())
                .build();
    }

    static boolean isListedIn(Capabilities given) {
        return given.getParametersList().stream()
                .anyMatch(parameter -> parameter.getName().equals(NAME));
    }
}

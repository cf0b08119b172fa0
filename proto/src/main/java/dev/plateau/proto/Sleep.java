package dev.plateau.proto;

import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.ParameterDefinition;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The values of {@link OfferedParameters#ASLEEP_UNTIL}. A sleep is written as its end, so none can lack one. */
public final class Sleep {
    public static final double AWAKE = 0;

    /** The furthest ahead that an end may be. */
    public static final Duration LONGEST = Duration.ofHours(24);

    public static final ParameterDefinition DEFINITION = ParameterDefinition.newBuilder()
            .setName(OfferedParameters.ASLEEP_UNTIL)
            .setUnit("s")
            .setAllowed(AllowedValues.newBuilder()
                    .setMin(AWAKE)
                    .setMax(WireTime.LAST_SECOND)
                    .setStep(1))
            .build();

    private Sleep() {}

    /** The value for a sleep that ends at this time, to the second. */
    public static double until(Instant end) {
        return (double) end.getEpochSecond();
    }

    /** Empty for {@link #AWAKE}. */
    public static Optional<Instant> end(double value) {
        long second = Math.min(Math.round(value), WireTime.LAST_SECOND);
        return second <= 0 ? Optional.empty() : Optional.of(Instant.ofEpochSecond(second));
    }

    /** Whether this value may be set now. */
    public static boolean allows(double value, Instant now) {
        return end(value)
                .map(end -> end.isAfter(now) && !end.isAfter(now.plus(LONGEST)))
                .orElse(true);
    }
}

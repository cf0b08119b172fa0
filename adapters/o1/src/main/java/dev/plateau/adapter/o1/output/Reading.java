package dev.plateau.adapter.o1.output;

import java.util.Optional;

/** A knob's value, or why there is none. */
public record Reading(Optional<KnobValue> value, String problem) {
    public static Reading of(String text) {
        return new Reading(Optional.of(new KnobValue(text)), "");
    }

    public static Reading failed(String problem) {
        return new Reading(Optional.empty(), problem);
    }

    public boolean shows(KnobValue expected) {
        return value.filter(expected::equals).isPresent();
    }

    @Override
    public String toString() {
        return value.map(KnobValue::text).orElse("nothing (" + problem + ")");
    }
}

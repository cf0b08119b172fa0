package dev.plateau.adapter.o1.output;

import java.util.Optional;

/** A parameter's value, or why there is none, and what its object lets Plateau do. */
public record Reading(Optional<AttributeValue> value, String problem, Permission permission) {
    /** A relation can forbid its own use. */
    public enum Permission {
        FREE,
        NO_LOAD_BALANCING,
        NO_HANDOVERS
    }

    public static Reading of(String text) {
        return new Reading(Optional.of(new AttributeValue(text)), "", Permission.FREE);
    }

    public static Reading failed(String problem) {
        return new Reading(Optional.empty(), problem, Permission.FREE);
    }

    public Reading with(Permission other) {
        return new Reading(value, problem, other);
    }

    public boolean shows(AttributeValue expected) {
        return value.filter(expected::equals).isPresent();
    }

    @Override
    public String toString() {
        return value.map(AttributeValue::text).orElse("nothing (" + problem + ")");
    }
}

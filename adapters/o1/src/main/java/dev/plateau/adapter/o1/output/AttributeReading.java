package dev.plateau.adapter.o1.output;

import java.util.Optional;

/** A parameter's value, or why there is none, and what its object lets Plateau do. */
public record AttributeReading(Optional<AttributeValue> value, String problem, Permission permission) {
    /** A relation can forbid its own use. */
    public enum Permission {
        FREE,
        NO_LOAD_BALANCING,
        NO_HANDOVERS
    }

    public static AttributeReading of(String text) {
        return new AttributeReading(Optional.of(new AttributeValue(text)), "", Permission.FREE);
    }

    public static AttributeReading failed(String problem) {
        return new AttributeReading(Optional.empty(), problem, Permission.FREE);
    }

    public AttributeReading with(Permission other) {
        return new AttributeReading(value, problem, other);
    }

    public boolean shows(AttributeValue expected) {
        return value.filter(expected::equals).isPresent();
    }

    @Override
    public String toString() {
        return value.map(AttributeValue::text).orElse("nothing (" + problem + ")");
    }
}

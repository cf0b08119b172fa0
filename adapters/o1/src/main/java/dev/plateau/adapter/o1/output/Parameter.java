package dev.plateau.adapter.o1.output;

import java.util.List;
import java.util.Optional;

/**
 * An attribute that an output reads and sets.
 *
 * @param path where it lies within its managed object
 * @param defaultValue what it holds if the object is there and a server leaves the attribute out
 */
public record Parameter(List<String> path, Optional<KnobValue> defaultValue) {
    public static Parameter at(List<String> path) {
        return new Parameter(path, Optional.empty());
    }

    public String name() {
        return path.get(path.size() - 1);
    }
}

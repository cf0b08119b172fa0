package dev.plateau.model.lever;

import org.jspecify.annotations.Nullable;

/** Where one value lives in the network: on a cell, or on its relation to a neighbour. */
public record Address(
        String parameter, String cell, @Nullable String neighbour) {
    public static Address of(String parameter, String cell) {
        return new Address(parameter, cell, null);
    }

    /** The same parameter on the way back. A cell's own parameter is its own reverse. */
    public Address reversed() {
        return neighbour == null ? this : new Address(parameter, neighbour, cell);
    }
}

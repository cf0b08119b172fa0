package dev.plateau.model.lever;

import java.util.Objects;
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Address address
                && cell.equals(address.cell)
                && Objects.equals(neighbour, address.neighbour)
                && parameter.equals(address.parameter);
    }

    /** A record's own hash would be the same for many relations, as cells' names differ by a digit or two. */
    @Override
    public int hashCode() {
        return (31 * parameter.hashCode() + cell.hashCode()) * 0x9E3779B1 + Objects.hashCode(neighbour);
    }
}

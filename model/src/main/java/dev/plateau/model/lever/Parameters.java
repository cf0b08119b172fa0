package dev.plateau.model.lever;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The values of a network's parameters at some moment, and the values that they can take. */
public interface Parameters {
    /** Every relation that has this parameter, whether or not it may be written. */
    List<Address> relations(String parameter);

    /** Empty if it is not known. */
    OptionalDouble value(Address address);

    boolean allows(Address address, double value);

    /** Whether the address is off 0, and so takes one of the few places that a cell has for such values. */
    default boolean isSet(Address address) {
        return value(address).orElse(1) != 0;
    }

    /** The rows that a write to this address takes in a work order. */
    default int rows(Address address) {
        return 1;
    }

    /** The write that moves a value by this much; empty if the value is not known, or the result not allowed. */
    default Optional<Write> shifted(Address address, double change) {
        OptionalDouble from = value(address);
        return from.isPresent() && allows(address, from.getAsDouble() + change)
                ? Optional.of(new Write(address, from.getAsDouble(), from.getAsDouble() + change))
                : Optional.empty();
    }
}

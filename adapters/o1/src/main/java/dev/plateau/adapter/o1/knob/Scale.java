package dev.plateau.adapter.o1.knob;

import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.ran.v1.AllowedValues;
import java.util.OptionalDouble;

/** How the values that the network spells stand for amounts in the contract's unit. */
public interface Scale {
    /** Empty for a value that the parameter does not take. */
    OptionalDouble amount(AttributeValue value);

    /** The value nearest to an amount. */
    AttributeValue valueOf(double amount);

    /** As {@link #valueOf(double)}, spelt like this other value where there is a choice. */
    default AttributeValue valueOf(double amount, AttributeValue like) {
        return valueOf(amount);
    }

    AllowedValues allowed();
}

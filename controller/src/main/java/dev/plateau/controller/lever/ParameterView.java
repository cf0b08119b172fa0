package dev.plateau.controller.lever;

import dev.plateau.controller.domain.DomainSettings;
import dev.plateau.controller.domain.Reading;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Parameters;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** A domain's parameters as a lever sees them, at values of the caller's choice. */
record ParameterView(DomainSettings settings, ToDoubleFunction<Address> values) implements Parameters {
    @Override
    public List<Address> relations(String parameter) {
        return settings.readings().relations(parameter);
    }

    @Override
    public OptionalDouble value(Address address) {
        double value = values.applyAsDouble(address);
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public boolean allows(Address address, double value) {
        return settings.readings().at(address).allows(value);
    }

    /** Whatever a restore, a rollback or a write on its way may bring counts too. */
    @Override
    public boolean isSet(Address address) {
        Reading reading = settings.readings().at(address);
        return reading.value() != 0
                || Math.abs(reading.pending()) > 0
                || settings.stored(address)
                        .filter(setting -> setting.baseline() != 0 || !setting.isAtRest())
                        .isPresent();
    }
}

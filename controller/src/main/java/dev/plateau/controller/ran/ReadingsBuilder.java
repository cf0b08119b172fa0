package dev.plateau.controller.ran;

import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.Readings;
import dev.plateau.model.Grid;
import dev.plateau.model.lever.Address;
import dev.plateau.proto.Values;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ReadParameterResponse;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers adapters' answers into {@link Readings}. A value that makes no sense is not known. */
public final class ReadingsBuilder {
    private final Map<Address, Reading> byAddress = new LinkedHashMap<>();
    private final Set<Address> answered = new HashSet<>();
    private final Set<String> perRelation = new HashSet<>();

    /** One copy of each cell's name, as a domain has twenty relations for each cell. */
    private final Map<String, String> names = new HashMap<>();

    private Instant time = Instant.EPOCH;

    /** Takes the readings of these cells from an answer, and passes over any others. */
    public void add(String parameter, ParameterDefinition definition, ReadParameterResponse answer, Set<String> cells) {
        cells.forEach(cell -> names.putIfAbsent(cell, cell));
        Grid usual = gridOf(definition.getAllowed());
        for (ParameterReading given : answer.getReadingsList()) {
            if (cells.contains(given.getCellId())) {
                AllowedValues allowed = Values.allowedAt(definition, given);
                String neighbour = given.getNeighbourId().isEmpty() ? null : shared(given.getNeighbourId());
                byAddress.put(
                        new Address(parameter, shared(given.getCellId()), neighbour),
                        new Reading(
                                given.hasValue() && Routes.isPlausible(parameter, given.getValue())
                                        ? given.getValue()
                                        : Double.NaN,
                                given.hasPendingValue() ? given.getPendingValue() : Double.NaN,
                                Double.isFinite(allowed.getTolerance())
                                        ? Math.max(Values.TOLERANCE, allowed.getTolerance())
                                        : Values.TOLERANCE,
                                given.getFixed() ? null : given.hasAllowed() ? gridOf(allowed) : usual,
                                Routes.isBarred(given)));
            }
        }
        cells.forEach(cell -> answered.add(Address.of(parameter, cell)));
        if (definition.getPerRelation()) {
            perRelation.add(parameter);
        }
        time = Collections.max(List.of(time, WireTime.instant(answer.getAdapterTime())));
    }

    public Readings build() {
        return new Readings(byAddress, answered, perRelation, time);
    }

    private String shared(String name) {
        return names.getOrDefault(name, name);
    }

    private static @Nullable Grid gridOf(AllowedValues allowed) {
        return allowed.hasMax()
                ? new Grid(
                        allowed.hasMin() ? allowed.getMin() : Double.NEGATIVE_INFINITY,
                        allowed.getMax(),
                        allowed.getMax(),
                        allowed.getStep(),
                        allowed.getValuesList())
                : null;
    }
}

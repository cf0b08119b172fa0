package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.knob.Scale;
import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.proto.Values;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads and sets one attribute, at every place that it has, and remembers what it saw and what is pending. */
final class ServedParameter implements Parameter {
    /**
     * One address of the parameter.
     *
     * @param listed the value taken to be in force if the network cannot be asked about this place
     * @param barred whether the list forbids handovers there
     */
    record Place(ObjectAddress address, Scale scale, OptionalDouble listed, boolean barred) {}

    /** What a place read, in the network's terms and in the contract's. */
    record Seen(Place place, Optional<AttributeValue> spelt, ParameterReading reading, boolean barred) {}

    private final Map<String, Map<String, Place>> byCell = new LinkedHashMap<>();
    private final Output output;
    private final PendingChanges pending;
    private final InstantSource clock;
    private final ValueHistory history = new ValueHistory();
    private final Map<ObjectAddress, AttributeValue> lastValues = new ConcurrentHashMap<>();

    ServedParameter(List<Place> places, Output output, PendingChanges pending, InstantSource clock) {
        places.forEach(place -> byCell.computeIfAbsent(place.address.cell(), cell -> new LinkedHashMap<>())
                .put(place.address.neighbour(), place));
        this.output = output;
        this.pending = pending;
        this.clock = clock;
        output.check(connected(places));
    }

    /** Every place of these cells. One that cannot be read has no value, and is logged. */
    List<Seen> read(Collection<String> cells) {
        List<Place> places = placesOf(cells);
        Instant asked = clock.instant();
        Map<ObjectAddress, AttributeReading> readings = output.read(
                connected(places),
                (address, value) -> place(address).scale.amount(value).isPresent());
        Instant answered = clock.instant();
        Map<ObjectAddress, Double> inForce = new HashMap<>();
        readings.forEach((address, reading) -> reading.value().ifPresent(value -> {
            inForce.put(address, amount(address, value));
            lastValues.put(address, value);
            history.saw(address, amount(address, value), asked, answered);
        }));
        pending.settle(inForce, answered);
        return places.stream()
                .map(place -> seen(place, readings.get(place.address)))
                .toList();
    }

    /** A value outside its limits is fixed, as nothing could restore it. */
    @Override
    public List<ParameterReading> readings(Collection<String> cells) {
        List<ParameterReading> readings = new ArrayList<>();
        for (Seen seen : read(cells)) {
            ParameterReading reading = seen.reading;
            AllowedValues allowed = seen.place.scale.allowed();
            boolean outside = reading.hasValue()
                    && (reading.getValue() < allowed.getMin() || reading.getValue() > allowed.getMax());
            readings.add(reading.toBuilder()
                    .setAllowed(allowed)
                    .setFixed(reading.getFixed() || outside)
                    .build());
        }
        return readings;
    }

    /** For a parameter that belongs to cells. */
    Map<String, ParameterReading> readingsByCell(Collection<String> cells) {
        return readings(cells).stream().collect(Collectors.toMap(ParameterReading::getCellId, reading -> reading));
    }

    /** Cells that share an object cannot be given different values. */
    @Override
    public List<SetpointResult> write(List<ParameterSetpoint> setpoints) {
        List<AttributeChange> changes = setpoints.stream().map(this::change).toList();
        Map<String, Set<AttributeValue>> asked = changes.stream()
                .collect(Collectors.groupingBy(
                        change -> change.target().objectId(),
                        Collectors.mapping(AttributeChange::to, Collectors.toSet())));
        List<AttributeChange> agreed = new ArrayList<>();
        List<SetpointResult> results = new ArrayList<>();
        for (AttributeChange change : changes) {
            ObjectAddress target = change.target();
            if (asked.getOrDefault(target.objectId(), Set.of()).size() == 1) {
                agreed.add(change);
            } else {
                results.add(Results.towards(
                        target.neighbour(),
                        Results.rejected(
                                target.cell(), "another cell on " + target.object() + " asks for another value")));
            }
        }
        results.addAll(carryOut(agreed));
        return results;
    }

    private List<SetpointResult> carryOut(List<AttributeChange> changes) {
        List<SetpointResult> results = output.write(changes, clock);
        Instant now = clock.instant();
        for (int n = 0; n < changes.size(); n++) {
            AttributeChange change = changes.get(n);
            if (results.get(n).getOutcome() == Outcome.OUTCOME_APPLIED) {
                history.saw(change.target(), amount(change.target(), change.to()), now, now);
            }
        }
        pending.note(changes, results, this::amount);
        return results;
    }

    /** The value of a cell itself in a period; empty until it has been read since. */
    Optional<ValueHistory.InForce> during(String cell, TimeSpan period) {
        Place place = place(cell, "");
        return isConnected(place)
                ? history.during(place.address, period)
                : Optional.of(new ValueHistory.InForce(place.listed.orElseThrow(), false));
    }

    /** The cells on which it may have changed in a period. Those with a pending change are read first. */
    @Override
    public Set<String> changedDuring(TimeSpan period) {
        read(cellsWhere(address -> pending.value(address).isPresent()));
        return cellsWhere(address -> history.changedDuring(address, period));
    }

    /** Whether the value comes from the network. Otherwise the list's is taken as fixed. */
    boolean isConnected(Place place) {
        return output.reader().isPresent() && !place.address.object().isEmpty();
    }

    List<Place> places() {
        return placesOf(byCell.keySet());
    }

    Place place(String cell, String neighbour) {
        return Objects.requireNonNull(byCell.getOrDefault(cell, Map.of()).get(neighbour), cell);
    }

    private Seen seen(Place place, @Nullable AttributeReading reading) {
        Optional<AttributeValue> spelt = reading == null ? Optional.empty() : reading.value();
        AttributeReading.Permission permission =
                reading == null ? AttributeReading.Permission.FREE : reading.permission();
        ParameterReading.Builder wire = ParameterReading.newBuilder()
                .setCellId(place.address.cell())
                .setNeighbourId(place.address.neighbour())
                .setFixed(reading == null || place.barred || permission != AttributeReading.Permission.FREE);
        if (reading == null) {
            place.listed.ifPresent(wire::setValue);
        }
        spelt.ifPresent(value -> wire.setValue(amount(place.address, value)));
        pending.value(place.address).ifPresent(wire::setPendingValue);
        return new Seen(
                place, spelt, wire.build(), place.barred || permission == AttributeReading.Permission.NO_HANDOVERS);
    }

    /**
     * It expects the value last seen, which the client knows only to a tolerance. But the feed reads too, and may have
     * seen someone else's change since the kit checked: that must not become the value that the write expects.
     */
    private AttributeChange change(ParameterSetpoint setpoint) {
        Place place = place(setpoint.getCellId(), setpoint.getNeighbourId());
        AttributeValue expected = Optional.ofNullable(lastValues.get(place.address))
                .filter(last ->
                        Values.same(place.scale.allowed(), amount(place.address, last), setpoint.getExpectedValue()))
                .orElseGet(() -> place.scale.valueOf(setpoint.getExpectedValue()));
        return new AttributeChange(place.address, expected, place.scale.valueOf(setpoint.getValue(), expected));
    }

    private double amount(ObjectAddress address, AttributeValue value) {
        return place(address).scale.amount(value).orElseThrow();
    }

    private Place place(ObjectAddress address) {
        return place(address.cell(), address.neighbour());
    }

    private List<ObjectAddress> connected(List<Place> places) {
        return places.stream().filter(this::isConnected).map(Place::address).toList();
    }

    private List<Place> placesOf(Collection<String> cells) {
        return cells.stream()
                .flatMap(cell -> byCell.getOrDefault(cell, Map.of()).values().stream())
                .toList();
    }

    private Set<String> cellsWhere(Predicate<ObjectAddress> test) {
        return placesOf(byCell.keySet()).stream()
                .map(Place::address)
                .filter(test)
                .map(ObjectAddress::cell)
                .collect(Collectors.toSet());
    }
}

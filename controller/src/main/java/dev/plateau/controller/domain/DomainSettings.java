package dev.plateau.controller.domain;

import dev.plateau.model.lever.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A domain's settings by address, as the store has them and as the adapters show them. Immutable. */
public final class DomainSettings {
    private final Map<Address, Setting> stored = new LinkedHashMap<>();
    private final Map<String, List<Setting>> byCell = new HashMap<>();
    private final Set<Address> writing;
    private final Readings readings;

    public DomainSettings(DomainState state, Readings readings) {
        this.readings = readings;
        for (Setting setting : state.settings()) {
            stored.put(setting.address(), setting);
            byCell.computeIfAbsent(setting.cell(), cell -> new ArrayList<>()).add(setting);
        }
        writing = state.open().stream().map(WriteRecord::address).collect(Collectors.toSet());
    }

    public Readings readings() {
        return readings;
    }

    /** The stored ones of a cell, with those of its relations. */
    public List<Setting> of(String cell) {
        return byCell.getOrDefault(cell, List.of());
    }

    /** Those that a decision may write: nobody else has set them, and no write to them is open. */
    public Stream<Setting> free() {
        return stored.values().stream().filter(this::isFree);
    }

    public boolean isFree(Setting setting) {
        return !setting.isYielded() && !writing.contains(setting.address());
    }

    public Optional<Setting> stored(Address address) {
        return Optional.ofNullable(stored.get(address));
    }

    /** The stored one or, for a relation at rest, what read-back shows. Empty if its value is not known. */
    public Optional<Setting> at(Address address, LeverName lever) {
        Reading reading = readings.at(address);
        return stored(address)
                .or(() -> reading.isKnown() && address.neighbour() != null
                        ? Optional.of(Setting.firstSeen(address, lever, reading, readings.time()))
                        : Optional.empty());
    }

    /** The values of this setting's lever on its cell and on any neighbour, if they are the domain's. */
    public Stream<Setting> leversAtTheEndsOf(Setting setting) {
        Address address = setting.address();
        return Stream.of(address, address.reversed())
                .flatMap(end -> stored(Address.of(end.parameter(), end.cell())).stream());
    }

    /** Whether the adapter would take this value. */
    public boolean allows(Setting setting, double value) {
        return setting.notional() || readings.at(setting.address()).allows(value);
    }
}

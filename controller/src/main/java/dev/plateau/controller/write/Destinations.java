package dev.plateau.controller.write;

import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Tables;
import dev.plateau.model.lever.Address;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A domain's open writes as the store has them now, with the adapter and the setting that each is for. */
record Destinations(
        List<WriteGroup> groups, Map<String, ManagedCell> cells, Map<Address, Setting> settings, Adapters adapters) {
    static Destinations of(Tables tables, String domain, Adapters adapters) {
        List<WriteRecord> open = tables.writes(domain).open();
        if (open.isEmpty()) {
            return new Destinations(List.of(), Map.of(), Map.of(), adapters);
        }
        Map<Address, Setting> settings = tables.settings(domain).beingWritten().stream()
                .collect(Collectors.toMap(Setting::address, setting -> setting));
        // A cell may pass to another domain between the two questions.
        return new Destinations(
                WriteGroup.of(open.stream()
                        .filter(write -> settings.containsKey(write.address()))
                        .toList()),
                tables.cells(domain).all(),
                settings,
                adapters);
    }

    Optional<AdapterClient> adapterOf(WriteRecord write) {
        return Optional.ofNullable(cells.get(write.cell())).flatMap(cell -> adapters.named(cell.adapter()));
    }

    /** Those that are sent, by adapter and then by parameter. */
    Map<AdapterClient, Map<String, List<WriteRecord>>> byAdapter(List<WriteRecord> writes) {
        Map<AdapterClient, Map<String, List<WriteRecord>>> sorted = new LinkedHashMap<>();
        for (WriteRecord write : writes) {
            adapterOf(write)
                    .filter(adapter -> !write.notional())
                    .ifPresent(adapter -> sorted.computeIfAbsent(adapter, key -> new LinkedHashMap<>())
                            .computeIfAbsent(write.address().parameter(), key -> new ArrayList<>())
                            .add(write));
        }
        return sorted;
    }
}

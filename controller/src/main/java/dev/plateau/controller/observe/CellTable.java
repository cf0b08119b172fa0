package dev.plateau.controller.observe;

import dev.plateau.controller.domain.DomainSettings;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.model.Cell;
import dev.plateau.model.site.SiteMap;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.PowerReading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells that matter to a domain in one period: its own, and all others on the carriers of their sites. Usable ones come first. */
final class CellTable {
    final List<CellReading> cells = new ArrayList<>();
    final int usableCount;

    /** Each of the cells as the model would have it, or else its placeholder. */
    final List<Cell> described;

    private final @Nullable SiteMap sites;
    private final Map<String, Integer> indices = new HashMap<>();

    /** {@code tables} holds each adapter's cell table, in the order of the survey's sources. */
    CellTable(DomainState state, DomainSettings settings, DomainInventory survey, List<List<CellMeasurement>> tables) {
        Map<String, ManagedCell> members = new HashMap<>();
        Set<String> carriers = new HashSet<>();
        for (ManagedCell member : state.cells()) {
            members.put(member.name(), member);
            survey.cell(member.name())
                    .ifPresent(entry -> carriers.add(entry.info().getCarrier()));
        }
        Set<String> ownSites = state.cells().stream()
                .flatMap(member -> survey.cell(member.name()).stream())
                .map(entry -> entry.info().getSite())
                .filter(site -> !site.isEmpty())
                .collect(Collectors.toSet());
        survey.cells().stream()
                .map(DomainInventory.Entry::info)
                .filter(info -> ownSites.contains(info.getSite()) && (info.hasPriority() || info.hasFrequencyMhz()))
                .forEach(info -> carriers.add(info.getCarrier()));
        Map<String, CellMeasurement> measurements = new HashMap<>();
        Set<String> strangers = new LinkedHashSet<>();
        for (int source = 0; source < tables.size(); source++) {
            String adapter = survey.sources().get(source).adapter();
            for (CellMeasurement measured : tables.get(source)) {
                Optional<DomainInventory.Entry> entry = survey.cell(measured.getCellId());
                if (entry.isEmpty()) {
                    strangers.add(measured.getCellId());
                } else if (entry.get().adapter().equals(adapter)) {
                    measurements.put(measured.getCellId(), measured);
                }
            }
        }
        List<CellReading> unusable = new ArrayList<>();
        for (DomainInventory.Entry entry : survey.cells()) {
            if (carriers.contains(entry.info().getCarrier())) {
                CellMeasurement measured =
                        measurements.getOrDefault(entry.name(), CellMeasurement.getDefaultInstance());
                CellReading cell = new CellReading(entry, measured, members.get(entry.name()), state, settings);
                (cell.model != null ? cells : unusable).add(cell);
            }
        }
        usableCount = cells.size();
        cells.addAll(unusable);
        for (String name : strangers) {
            DomainInventory.Entry unlisted = new DomainInventory.Entry(
                    "",
                    false, // On a carrier of its own, it would leave the order of all carriers in doubt.
                    CellInfo.newBuilder()
                            .setCellId(name)
                            .setCarrier(carriers.stream().sorted().findFirst().orElse(""))
                            .build(),
                    PowerReading.getDefaultInstance());
            cells.add(new CellReading(unlisted, CellMeasurement.getDefaultInstance(), null, state, settings));
        }
        cells.forEach(cell -> indices.put(cell.entry.name(), indices.size()));
        described = cells.stream()
                .map(cell -> cell.model != null ? cell.model : CellModels.placeholder(cell.entry.info()))
                .toList();
        sites = carriers.size() > 1 ? new SiteMap(described) : null;
    }

    /** The cells on the other carriers of a cell's sector, among which its users choose. */
    IntStream siblingsOf(int cell) {
        return sites == null ? IntStream.empty() : sites.siblings(cell);
    }

    /** The cell's index, or -1 if it does not matter to the domain. */
    int indexOf(String name) {
        return indices.getOrDefault(name, -1);
    }
}

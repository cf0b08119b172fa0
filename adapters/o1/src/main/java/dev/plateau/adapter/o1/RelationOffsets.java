package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.o1.knob.OffsetType;
import dev.plateau.adapter.o1.output.Change;
import dev.plateau.adapter.o1.output.KnobAddress;
import dev.plateau.adapter.o1.output.KnobValue;
import dev.plateau.adapter.o1.output.Reading;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.network.RelationList;
import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetpointResult;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and sets the handover offsets of the listed relations, and remembers when they changed. */
final class RelationOffsets {
    private static final Logger LOG = LoggerFactory.getLogger(RelationOffsets.class);

    private enum Preset {
        NR,
        LTE
    }

    private record Keys(Path relations, Preset preset, Optional<String> path, Optional<String> prefix) {}

    private final OffsetType type;
    private final Output output;
    private final PendingChanges pending;
    private final InstantSource clock;
    private final Map<String, Map<String, RelationList.Entry>> byCell = new HashMap<>();
    private final OffsetHistory history = new OffsetHistory();

    /** Reads an {@code offsets} section. They go the same way as the powers. */
    RelationOffsets(
            YamlSection settings, List<ListedCell> cells, Output powers, Path stateFolder, InstantSource clock) {
        Keys keys = settings.bind(Keys.class);
        OffsetType preset = keys.preset == Preset.NR ? OffsetType.NR : OffsetType.LTE;
        type = new OffsetType(
                keys.path.map(path -> KnobType.path(settings, path)).orElse(preset.path()),
                keys.prefix.orElse(preset.prefix()));
        RelationList.read(keys.relations, cells, LOG::warn)
                .forEach(entry -> byCell.computeIfAbsent(entry.cell().name(), cell -> new LinkedHashMap<>())
                        .put(entry.neighbour(), entry));
        output = powers.of(type.parameter(), targets -> readExport(keys.relations, cells, targets));
        output.check(entries(byCell.keySet()).stream()
                .filter(entry -> !entry.object().isEmpty())
                .map(RelationOffsets::target)
                .toList());
        pending = new PendingChanges(stateFolder.resolve("pending-offsets.csv"), "offset_db", Double::equals);
        this.clock = clock;
    }

    List<Relation> read(Collection<String> cells) {
        List<RelationList.Entry> entries = entries(cells);
        List<KnobAddress> targets = entries.stream()
                .filter(entry -> !entry.object().isEmpty())
                .map(RelationOffsets::target)
                .toList();
        Instant asked = clock.instant();
        Map<KnobAddress, Reading> readings =
                output.read(targets, (target, value) -> type.offsetDb(value).isPresent());
        Instant answered = clock.instant();
        Map<KnobAddress, Double> inForceDb = new HashMap<>();
        readings.forEach((target, reading) -> reading.value().ifPresent(value -> {
            inForceDb.put(target, (double) offsetDb(value));
            history.saw(target, offsetDb(value), asked, answered);
        }));
        pending.settle(inForceDb, answered);
        return entries.stream()
                .map(entry -> describe(entry, inForceDb.get(target(entry))))
                .toList();
    }

    List<SetpointResult> write(List<OffsetSetpoint> setpoints) {
        List<Change> changes = setpoints.stream()
                .map(setpoint -> new Change(
                        target(Objects.requireNonNull(byCell.getOrDefault(setpoint.getCellId(), Map.of())
                                .get(setpoint.getNeighbourId()))),
                        type.valueOf(setpoint.getExpectedOffsetDb()),
                        type.valueOf(setpoint.getOffsetDb())))
                .toList();
        List<SetpointResult> results = output.write(changes, clock);
        Instant now = clock.instant();
        for (int n = 0; n < changes.size(); n++) {
            if (results.get(n).getOutcome() == Outcome.OUTCOME_APPLIED) {
                history.saw(changes.get(n).target(), offsetDb(changes.get(n).to()), now, now);
            }
        }
        pending.note(changes, results, (target, value) -> offsetDb(value));
        return results;
    }

    /** The cells of which an offset may have changed in a period. Those with a pending change are read first. */
    Set<String> changedDuring(TimeSpan period) {
        read(entries(byCell.keySet()).stream()
                .filter(entry -> pending.value(target(entry)).isPresent())
                .map(entry -> entry.cell().name())
                .collect(Collectors.toSet()));
        return history.changedDuring(period);
    }

    private Relation describe(RelationList.Entry entry, @Nullable Double readDb) {
        Relation.Builder relation = Relation.newBuilder()
                .setCellId(entry.cell().name())
                .setNeighbourId(entry.neighbour())
                .setBarred(entry.barred())
                .setFixed(entry.object().isEmpty());
        if (readDb != null) {
            relation.setOffsetDb(readDb.intValue());
        } else if (relation.getFixed()) {
            entry.offsetDb().ifPresent(relation::setOffsetDb);
        }
        pending.value(target(entry)).ifPresent(offsetDb -> relation.setPendingOffsetDb((int) offsetDb));
        return relation.build();
    }

    /** With no server to ask, the list is the export, which the operator's tools keep up to date. */
    private Map<KnobAddress, Reading> readExport(Path file, List<ListedCell> cells, List<KnobAddress> targets) {
        Map<KnobAddress, Reading> listed = new HashMap<>();
        Reading absent = Reading.failed(file + " has no offset_db for the relation");
        try {
            RelationList.read(file, cells, note -> {})
                    .forEach(entry -> entry.offsetDb()
                            .ifPresent(offsetDb -> listed.put(
                                    target(entry),
                                    Reading.of(type.valueOf(offsetDb).text()))));
        } catch (BadInputException e) {
            absent = Reading.failed(String.valueOf(e.getMessage()));
        }
        Map<KnobAddress, Reading> readings = new HashMap<>();
        for (KnobAddress target : targets) {
            readings.put(target, listed.getOrDefault(target, absent));
        }
        return readings;
    }

    private List<RelationList.Entry> entries(Collection<String> cells) {
        return cells.stream()
                .flatMap(cell -> byCell.getOrDefault(cell, Map.of()).values().stream())
                .toList();
    }

    private int offsetDb(KnobValue value) {
        return type.offsetDb(value).orElseThrow();
    }

    private static KnobAddress target(RelationList.Entry entry) {
        return new KnobAddress(
                entry.cell().name(),
                entry.neighbour(),
                entry.object(),
                entry.cell().node());
    }
}

package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.knob.CountedValues;
import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.o1.knob.ListedValues;
import dev.plateau.adapter.o1.knob.Scale;
import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.adapter.o1.output.ExportedValues;
import dev.plateau.adapter.o1.output.ListedOffsets;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.adapter.sdk.SleepSwitch;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.network.RelationList;
import dev.plateau.model.Antenna;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Offsets;
import dev.plateau.ran.v1.Capabilities;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parameters beside power. Each is an entry: a path, its values, and the objects that have it. */
final class ParameterTable {
    private static final Logger LOG = LoggerFactory.getLogger(ParameterTable.class);

    private static final String SLEEP = "sleep";
    private static final int MAX_JOINT_STEPS = 2_000;

    private enum OffsetPreset {
        NR("attributes/cellIndividualOffset/rsrpOffsetSsb", ""),
        LTE("attributes/cellIndividualOffset", "dB");

        private final String path;
        private final String prefix;

        OffsetPreset(String path, String prefix) {
            this.path = path;
            this.prefix = prefix;
        }
    }

    private record OffsetKeys(Path relations, OffsetPreset preset, Optional<String> path, Optional<String> prefix) {}

    private final Map<String, Parameter> byName = new LinkedHashMap<>();

    /** The attribute that each parameter is written to first. */
    private final Map<String, ServedParameter> attributes = new HashMap<>();

    private final Capabilities.Builder offered = Capabilities.newBuilder();
    private final List<ListedCell> cells;
    private final Output powers;
    private final Path stateFolder;
    private final InstantSource clock;
    private @Nullable SleepParameter sleep;

    /** Reads the sections {@code offsets} and {@code parameters}. They go the same way as the powers. */
    ParameterTable(YamlSection top, List<ListedCell> cells, Output powers, Path stateFolder, InstantSource clock) {
        this.cells = cells;
        this.powers = powers;
        this.stateFolder = stateFolder;
        this.clock = clock;
        if (top.has("offsets")) {
            addOffsets(top.section("offsets"));
        }
        top.section("parameters").entries(YamlSection.class).forEach(this::add);
    }

    /** Only the fields that list parameters. */
    Capabilities offered() {
        return offered.build();
    }

    Set<String> names() {
        return byName.keySet();
    }

    Parameter named(String name) {
        return Objects.requireNonNull(byName.get(name), name);
    }

    ServedParameter offsets() {
        return Objects.requireNonNull(attributes.get(OfferedParameters.OFFSET));
    }

    Optional<SleepParameter> sleep() {
        return Optional.ofNullable(sleep);
    }

    /** For each cell that shares a parameter's object with others, a name for that object. */
    Map<String, String> sharedObjects(String name) {
        Map<String, String> byCell = new HashMap<>();
        Stream.ofNullable(attributes.get(name))
                .flatMap(attribute -> attribute.places().stream())
                .map(ServedParameter.Place::address)
                .collect(Collectors.groupingBy(ObjectAddress::objectId))
                .forEach((object, sharers) -> sharers.stream()
                        .filter(address -> sharers.size() > 1)
                        .forEach(address -> byCell.put(address.cell(), object)));
        return byCell;
    }

    void mend() {
        byName.values().forEach(Parameter::mend);
    }

    private void addOffsets(YamlSection section) {
        OffsetKeys keys = section.bind(OffsetKeys.class);
        String prefix = keys.prefix.orElse(keys.preset.prefix);
        Scale scale = new ListedValues(IntStream.rangeClosed(
                        Collections.min(Offsets.STANDARD_DB), Collections.max(Offsets.STANDARD_DB))
                .boxed()
                .collect(Collectors.toMap(offsetDb -> new AttributeValue(prefix + offsetDb), Integer::doubleValue)));
        String path = keys.path.orElse(keys.preset.path);
        // Only 3GPP's own attribute is known to have a default.
        Optional<AttributeValue> absent =
                path.equalsIgnoreCase(keys.preset.path) ? Optional.of(scale.valueOf(0)) : Optional.empty();
        attributes.put(
                OfferedParameters.OFFSET,
                new ServedParameter(
                        RelationList.read(keys.relations, cells, LOG::warn).stream()
                                .map(relation -> new ServedParameter.Place(
                                        ListedOffsets.address(relation),
                                        scale,
                                        relation.offsetDb().stream()
                                                .asDoubleStream()
                                                .findFirst(),
                                        relation.barred()))
                                .toList(),
                        powers.of(
                                new Attribute(KnobType.path(section, path), true, absent, false),
                                new ListedOffsets(keys.relations, cells, prefix)),
                        new PendingChanges(stateFolder.resolve("pending-offsets.csv"), "offset_db", Double::equals),
                        clock));
        byName.put(OfferedParameters.OFFSET, offsets());
        offered.addAllAllowedOffsetsDb(Offsets.STANDARD_DB);
    }

    private void add(String name, YamlSection section) {
        ParameterEntry entry = new ParameterEntry(name, section);
        if (name.equals(SleepSwitch.NAME) || name.equals(OfferedParameters.ASLEEP_UNTIL)) {
            throw section.problem("", "is a name that the adapter keeps; call the entry " + SLEEP);
        } else if (name.equals(SLEEP)) {
            addSleep(entry);
            return;
        } else if (entry.keys.statePath().isPresent()) {
            throw section.problem("", "has a state, which only the entry " + SLEEP + " can have");
        } else if (name.equals(OfferedParameters.TILT)) {
            entry.requireWithin(-90, 90, "degrees");
        } else if (name.equals(OfferedParameters.THRESHOLD)) {
            entry.requireWithin(-160, -20, "an RSRP in dBm");
        }
        offered.addParametersBuilder()
                .setName(name)
                .setUnit(entry.keys.unit().orElse(""))
                .setAllowed(entry.scale.allowed());
        OfferedParameters.fault(offered.build()).ifPresent(fault -> {
            throw section.problem("", fault);
        });
        ServedParameter own = served(
                name,
                entry,
                entry.attribute(),
                cell -> name.equals(OfferedParameters.TILT) ? tilts(entry, cell) : entry.scale);
        attributes.put(name, own);
        boolean entersOnly = entry.attribute().name().equals("a4ThresholdRsrp");
        byName.put(name, section.has("with") || entersOnly ? joint(name, entry, own) : own);
    }

    private void addSleep(ParameterEntry entry) {
        List<Double> offAndOn = List.of(SleepSwitch.AWAKE, SleepSwitch.ASLEEP);
        Optional<String> statePath = entry.keys.statePath().filter(path -> powers.hasServer());
        Scale states = ParameterEntry.listed(entry.keys.stateValues());
        if (!entry.scale.allowed().getValuesList().equals(offAndOn)) {
            throw entry.section.problem("values", "must give 0 for awake and 1 for asleep");
        } else if (statePath.isPresent()
                && (entry.keys.stateValues().keys().isEmpty()
                        || !states.allowed().getValuesList().equals(offAndOn))) {
            throw entry.section.problem("state_values", "must give 0 for awake and 1 for asleep");
        } else if (entry.section.has("with")) {
            throw entry.section.problem("with", "is not for sleep");
        }
        ServedParameter control = served(SLEEP, entry, entry.attribute(), cell -> entry.scale);
        ServedParameter state = statePath
                .map(path -> served(
                        SLEEP + "+state", entry, Attribute.stateAt(KnobType.path(entry.section, path)), cell -> states))
                .orElse(control);
        sleep = new SleepParameter(control, state, () -> clock.instant().plus(powers.deadline()));
        attributes.put(SleepSwitch.NAME, control);
        byName.put(SleepSwitch.NAME, sleep);
        offered.addParameters(SleepSwitch.DEFINITION);
    }

    private Parameter joint(String name, ParameterEntry entry, ServedParameter leader) {
        Map<String, ServedParameter> followers = new LinkedHashMap<>();
        Set<String> held = new HashSet<>();
        requireCountedAndUnshared(entry, leader, held);
        entry.keys.with().entries(YamlSection.class).forEach((part, section) -> {
            ParameterEntry follows = new ParameterEntry(part, section);
            if (part.equals(name) || section.has("with")) {
                throw section.problem("", "needs a name of its own, and can have no followers");
            }
            ServedParameter follower = served(name + "+" + part, follows, follows.attribute(), cell -> follows.scale);
            requireCountedAndUnshared(follows, follower, held);
            followers.put(part, follower);
        });
        Set<String> followed = followers.values().stream()
                .flatMap(follower -> follower.places().stream())
                .map(place -> place.address().cell())
                .collect(Collectors.toSet());
        for (ServedParameter.Place place : leader.places()) {
            if (!followed.contains(place.address().cell())) {
                throw entry.section.problem(
                        "with",
                        "has nothing for cell " + Spelling.quote(place.address().cell())
                                + "; a level to enter must move with the level to leave, or users bounce");
            }
        }
        return new JointParameter(
                name, leader, followers, new Alignments(stateFolder.resolve("aligned." + name + ".csv")));
    }

    private static void requireCountedAndUnshared(ParameterEntry entry, ServedParameter part, Set<String> held) {
        if (!(entry.scale instanceof CountedValues)
                || (entry.keys.max().orElse(0.0) - entry.keys.min().orElse(0.0)) / entry.keys.step()
                        > MAX_JOINT_STEPS) {
            throw entry.section.problem(
                    "", "moves with others, so it needs a min and a max, at most " + MAX_JOINT_STEPS + " steps apart");
        }
        for (ServedParameter.Place place : part.places()) {
            if (!held.add(place.address().objectId() + "/" + entry.keys.path())) {
                throw entry.section.problem(
                        "objects", "names " + place.address().object() + " twice, but each cell needs its own");
            }
        }
    }

    /** Without limits in the entry, each antenna has those of the cell list. */
    private static Scale tilts(ParameterEntry entry, ListedCell cell) {
        Antenna antenna = cell.cell().antenna();
        return entry.scale instanceof CountedValues counted
                ? counted.within(
                        entry.section.isWritten("min") ? -90 : antenna.minTiltDeg(),
                        entry.section.isWritten("max") ? 90 : antenna.maxTiltDeg())
                : entry.scale;
    }

    private ServedParameter served(
            String name, ParameterEntry entry, Attribute attribute, Function<ListedCell, Scale> scales) {
        return new ServedParameter(
                entry.places(cells, scales),
                powers.of(attribute, new ExportedValues(entry.keys.objects(), attribute.name())),
                new PendingChanges(stateFolder.resolve("pending." + name + ".csv"), "value", Double::equals),
                clock);
    }
}

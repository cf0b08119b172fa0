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
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.config.Default;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.network.DistinguishedName;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.network.RelationList;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Offsets;
import dev.plateau.ran.v1.Capabilities;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parameters beside power. Each is an entry: a path, its values, and the objects that have it. */
final class ParameterTable {
    private static final Logger LOG = LoggerFactory.getLogger(ParameterTable.class);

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

    private record Keys(
            Path objects,
            String path,
            Optional<String> unit,
            @Default("1") double scale,
            Optional<Double> min,
            Optional<Double> max,
            @Default("1") double step,
            YamlSection values) {}

    private final Map<String, ServedParameter> byName = new LinkedHashMap<>();
    private final Capabilities.Builder offered = Capabilities.newBuilder();
    private final List<ListedCell> cells;
    private final Output powers;
    private final Path stateFolder;
    private final InstantSource clock;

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

    ServedParameter named(String name) {
        return Objects.requireNonNull(byName.get(name), name);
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
        byName.put(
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
                                new Attribute(KnobType.path(section, path), true, absent),
                                new ListedOffsets(keys.relations, cells, prefix)),
                        new PendingChanges(stateFolder.resolve("pending-offsets.csv"), "offset_db", Double::equals),
                        clock));
        offered.addAllAllowedOffsetsDb(Offsets.STANDARD_DB);
    }

    private void add(String name, YamlSection section) {
        Keys keys = section.bind(Keys.class);
        if (!name.matches("\\w[\\w.-]*")) {
            throw section.problem("", "needs a name of letters, digits, dots and dashes");
        } else if (keys.scale <= 0 || keys.step <= 0) {
            throw section.problem(keys.scale <= 0 ? "scale" : "step", "must be above zero");
        }
        Map<AttributeValue, Double> listed = new HashMap<>();
        keys.values.entries(Double.class).forEach((value, amount) -> listed.put(new AttributeValue(value), amount));
        Scale scale = listed.isEmpty()
                ? new CountedValues(
                        keys.scale, section.required("min", keys.min), section.required("max", keys.max), keys.step)
                : new ListedValues(listed);
        offered.addParametersBuilder()
                .setName(name)
                .setUnit(keys.unit.orElse(""))
                .setAllowed(scale.allowed());
        OfferedParameters.fault(offered.build()).ifPresent(fault -> {
            throw section.problem("", fault);
        });
        Attribute parameter = Attribute.at(KnobType.path(section, keys.path));
        byName.put(
                name,
                new ServedParameter(
                        places(keys.objects, scale),
                        powers.of(parameter, new ExportedValues(keys.objects, parameter.name())),
                        new PendingChanges(stateFolder.resolve("pending." + name + ".csv"), "value", Double::equals),
                        clock));
    }

    /** Reads a table that gives, for each cell that has the parameter, the object that holds it. */
    private List<ServedParameter.Place> places(Path objects, Scale scale) {
        Map<String, ListedCell> unplaced = new HashMap<>();
        cells.forEach(cell -> unplaced.put(cell.name(), cell));
        List<ServedParameter.Place> places = new ArrayList<>();
        try (Table table = Table.open(objects, List.of("cell", "dn"))) {
            int name = table.require("cell");
            int dn = table.require("dn");
            for (Row row = table.rows(); row.next(); ) {
                ListedCell cell = unplaced.remove(row.requiredText(name));
                if (cell == null) {
                    throw row.error(
                            "cell " + Spelling.quote(row.text(name)) + " is not in the cell list, or comes twice");
                }
                ObjectAddress address =
                        new ObjectAddress(cell.name(), DistinguishedName.parse(row.requiredText(dn)), cell.node());
                places.add(new ServedParameter.Place(address, scale, OptionalDouble.empty(), false));
            }
        }
        return places;
    }
}

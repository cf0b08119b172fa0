package dev.plateau.adapter.o1;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.plateau.adapter.o1.knob.CountedValues;
import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.o1.knob.ListedValues;
import dev.plateau.adapter.o1.knob.Scale;
import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.config.Default;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.network.DistinguishedName;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.proto.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** One entry of the section {@code parameters}, laid over its preset: a path, its values, and the objects that have it. */
final class ParameterEntry {
    record Keys(
            Optional<String> preset,
            Path objects,
            String path,
            Optional<String> unit,
            @Default("1") double scale,
            @Default("0") double zero,
            Optional<Double> min,
            Optional<Double> max,
            @Default("1") double step,
            Optional<Double> noValue,
            YamlSection values,
            Optional<String> statePath,
            YamlSection stateValues,
            YamlSection with) {}

    final YamlSection section;
    final Keys keys;
    final Scale scale;

    ParameterEntry(String name, YamlSection own) {
        section = own.has("preset") ? own.over(preset(own)) : own;
        keys = section.bind(Keys.class);
        if (!name.matches("\\w[\\w.-]*")) {
            throw section.problem("", "needs a name of letters, digits, dots and dashes");
        } else if (keys.scale <= 0 || keys.step <= 0) {
            throw section.problem(keys.scale <= 0 ? "scale" : "step", "must be above zero");
        }
        scale = keys.values.keys().isEmpty()
                ? new CountedValues(
                        keys.scale,
                        keys.zero,
                        section.required("min", keys.min),
                        section.required("max", keys.max),
                        keys.step,
                        keys.noValue)
                : listed(keys.values);
        Values.fault(scale.allowed()).ifPresent(fault -> {
            throw section.problem("", fault);
        });
    }

    Attribute attribute() {
        return Attribute.at(KnobType.path(section, keys.path));
    }

    /** Refuses values that cannot be in the unit that a parameter of fixed meaning has. */
    void requireWithin(double lowest, double highest, String unit) {
        if (scale.allowed().getMin() < lowest || scale.allowed().getMax() > highest) {
            throw section.problem(
                    "",
                    "takes values from " + scale.allowed().getMin() + " to "
                            + scale.allowed().getMax() + ", which cannot be " + unit
                            + "; check its preset, scale and zero");
        }
    }

    /** Reads the table that gives, for each cell that has the parameter, the object that holds it. */
    List<ServedParameter.Place> places(List<ListedCell> cells, Function<ListedCell, Scale> scales) {
        Map<String, ListedCell> unplaced = new HashMap<>();
        cells.forEach(cell -> unplaced.put(cell.name(), cell));
        List<ServedParameter.Place> places = new ArrayList<>();
        try (Table table = Table.open(keys.objects, List.of("cell", "dn"))) {
            int name = table.require("cell");
            int dn = table.require("dn");
            for (Row row = table.rows(); row.next(); ) {
                ListedCell cell = unplaced.remove(row.requiredText(name));
                if (cell == null) {
                    throw row.error(
                            "cell " + Spelling.quote(row.text(name)) + " is not in the cell list, or comes twice");
                }
                Scale own = scales.apply(cell);
                if (Values.fault(own.allowed()).isPresent()) {
                    throw row.error(
                            "the parameter has no value within the limits of cell " + Spelling.quote(cell.name()));
                }
                ObjectAddress address =
                        new ObjectAddress(cell.name(), DistinguishedName.parse(row.requiredText(dn)), cell.node());
                places.add(new ServedParameter.Place(address, own, OptionalDouble.empty(), false));
            }
        }
        return places;
    }

    static Scale listed(YamlSection values) {
        Map<AttributeValue, Double> amounts = new LinkedHashMap<>();
        values.entries(Double.class).forEach((value, amount) -> amounts.put(new AttributeValue(value), amount));
        return new ListedValues(amounts);
    }

    /** A list of values replaces the preset's, and does not add to it. */
    private static ObjectNode preset(YamlSection own) {
        YamlSection presets = YamlSection.bundled(ParameterEntry.class, "parameters.yaml");
        String name = own.choice("preset", own.tree().path("preset").asText(), presets.keys());
        ObjectNode preset = (ObjectNode) presets.section(name).tree();
        return preset.remove(own.keys());
    }
}

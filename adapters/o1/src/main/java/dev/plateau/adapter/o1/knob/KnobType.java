package dev.plateau.adapter.o1.knob;

import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.config.YamlSection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The parameter that sets a cell's power.
 *
 * @param path where it lies within its managed object
 * @param scale how many units one count of the parameter is, as 0.1 for tenths of a dBm
 * @param min like {@code max} and {@code step}, in counts
 * @param values if not empty, the only values that it takes, each with its amount in units
 */
public record KnobType(
        List<String> path,
        Unit unit,
        double scale,
        double min,
        double max,
        double step,
        Map<AttributeValue, Double> values,
        boolean movesBorders) {

    /** What the parameter measures. */
    enum Unit {
        MILLIWATTS("mW"),
        WATTS("W"),
        DBM("dBm"),
        /** The reference signal's power on one resource element. */
        DBM_PER_ELEMENT("dBm-per-element"),
        /** How much louder data is than the reference signal. */
        DB("dB");

        private final String spelling;

        Unit(String spelling) {
            this.spelling = spelling;
        }
    }

    private record Keys(
            Optional<String> preset,
            Optional<String> path,
            Optional<String> unit,
            Optional<Double> scale,
            Optional<Double> min,
            Optional<Double> max,
            Optional<Double> step,
            YamlSection values,
            Optional<Boolean> movesBorders) {}

    /** Reads a {@code knob} section. Its keys override its preset's; with a path and no preset, it stands alone. */
    public static KnobType read(YamlSection own) {
        Keys given = own.bind(Keys.class);
        YamlSection presets = YamlSection.bundled(KnobType.class, "presets.yaml");
        Keys preset = own.has("path") && !own.has("preset")
                ? given
                : presets.section(own.choice(
                                "preset", given.preset.orElse(presets.keys().get(0)), presets.keys()))
                        .bind(Keys.class);

        List<String> path = path(own, own.required("path", given.path.or(preset::path)));
        List<String> units = Stream.of(Unit.values()).map(unit -> unit.spelling).toList();
        String unit = own.choice("unit", own.required("unit", given.unit.or(preset::unit)), units);
        KnobType type = new KnobType(
                path,
                Unit.values()[units.indexOf(unit)],
                positive(own, "scale", given.scale.or(preset::scale)),
                given.min.or(preset::min).orElse(Double.NEGATIVE_INFINITY),
                given.max.or(preset::max).orElse(Double.POSITIVE_INFINITY),
                positive(own, "step", given.step.or(preset::step)),
                (own.has("values") ? given : preset)
                        .values.entries(Double.class).entrySet().stream()
                                .collect(Collectors.toMap(
                                        entry -> new AttributeValue(entry.getKey()), Map.Entry::getValue, (a, b) -> a)),
                given.movesBorders.or(preset::movesBorders).orElse(true));
        if (type.min > type.max) {
            throw own.problem("min", "is above max");
        }
        if (type.isLinear() && type.values.values().stream().anyMatch(amount -> amount <= 0)) {
            throw own.problem("values", "must be powers above zero");
        }
        return type;
    }

    /** The steps of a section's {@code path}. */
    public static List<String> path(YamlSection section, String path) {
        if (!path.matches("[A-Za-z_][\\w.-]*(/[A-Za-z_][\\w.-]*){0,8}")) {
            throw section.problem("path", "must look like attributes/configuredMaxTxPower");
        }
        return List.of(path.split("/"));
    }

    public static List<String> presetNames() {
        return YamlSection.bundled(KnobType.class, "presets.yaml").keys();
    }

    /** One of {@link #presetNames}, as it stands. */
    public static KnobType preset(String name) {
        return read(YamlSection.bundled(KnobType.class, "presets.yaml").section(name));
    }

    public String attribute() {
        return path.get(path.size() - 1);
    }

    boolean isLinear() {
        return unit == Unit.MILLIWATTS || unit == Unit.WATTS;
    }

    private static double positive(YamlSection settings, String key, Optional<Double> given) {
        double value = given.orElse(1.0);
        if (value <= 0) {
            throw settings.problem(key, "must be above zero");
        }
        return value;
    }
}

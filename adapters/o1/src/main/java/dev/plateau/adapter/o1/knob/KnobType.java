package dev.plateau.adapter.o1.knob;

import dev.plateau.adapter.o1.config.Settings;
import dev.plateau.adapter.o1.output.KnobValue;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
        Map<KnobValue, Double> values,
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

    /** Reads a {@code knob} section. Its keys override its preset's; with a path and no preset, it stands alone. */
    public static KnobType read(Settings own) {
        own.allowOnly("preset", "path", "unit", "scale", "min", "max", "step", "values", "moves_borders");
        Settings presets = Settings.bundled(KnobType.class, "presets.yaml");
        Settings preset = own.has("path") && !own.has("preset")
                ? own
                : presets.section(own.choice("preset", List.copyOf(presets.keys())));
        Function<String, Settings> holder = key -> own.has(key) ? own : preset;

        String path = holder.apply("path").text("path");
        if (!path.matches("[A-Za-z_][\\w.-]*(/[A-Za-z_][\\w.-]*){0,8}")) {
            throw own.problem("path", "must look like attributes/configuredMaxTxPower");
        }
        List<String> units = Stream.of(Unit.values()).map(unit -> unit.spelling).toList();
        Unit unit = Unit.values()[units.indexOf(holder.apply("unit").requiredChoice("unit", units))];
        Settings listed = holder.apply("values").section("values");
        KnobType type = new KnobType(
                List.of(path.split("/")),
                unit,
                positive(holder.apply("scale"), "scale"),
                holder.apply("min").number("min", Double.NEGATIVE_INFINITY),
                holder.apply("max").number("max", Double.POSITIVE_INFINITY),
                positive(holder.apply("step"), "step"),
                listed.keys().stream()
                        .collect(Collectors.toMap(KnobValue::new, key -> listed.number(key, 0), (a, b) -> a)),
                holder.apply("moves_borders").flag("moves_borders", true));
        if (type.min > type.max) {
            throw own.problem("min", "is above max");
        }
        if (type.isLinear() && type.values.values().stream().anyMatch(amount -> amount <= 0)) {
            throw own.problem("values", "must be powers above zero");
        }
        return type;
    }

    public String attribute() {
        return path.get(path.size() - 1);
    }

    boolean isLinear() {
        return unit == Unit.MILLIWATTS || unit == Unit.WATTS;
    }

    private static double positive(Settings settings, String key) {
        double value = settings.number(key, 1);
        if (value <= 0) {
            throw settings.problem(key, "must be above zero");
        }
        return value;
    }
}

package dev.plateau.adapter.o1.counter;

import dev.plateau.adapter.o1.config.Settings;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The formulas in use: a preset's, with the operator's own laid over them. */
public final class Formulas {
    /** The first, {@code any}, tries each of the others in turn, which also serves a network with several vendors. */
    public static final List<String> PRESETS = List.of("any", "ts28552", "ericsson", "huawei");

    private final Map<Quantity, Formula> quantities = new EnumMap<>(Quantity.class);
    private final Map<String, Rate> kpis = new TreeMap<>();
    private final Set<String> counters = new HashSet<>();

    /** A KPI: {@code count} divided by {@code events}, each summed over the period. */
    public record Rate(Formula count, Formula events, boolean higherIsBetter) {}

    /** Reads a {@code counters} section; {@code preset}, if present, overrides the one that it names. */
    public Formulas(Settings own, Optional<String> preset) {
        String chosen = preset.orElseGet(() -> own.choice("preset", PRESETS));
        for (String name : chosen.equals("any") ? PRESETS.subList(1, PRESETS.size()) : List.of(chosen)) {
            add(Settings.bundled(Formulas.class, name + ".yaml"), false);
        }
        add(own, true);
    }

    public Formula of(Quantity quantity) {
        return quantities.getOrDefault(quantity, Formula.UNKNOWN);
    }

    public Map<String, Rate> kpis() {
        return Collections.unmodifiableMap(kpis);
    }

    public boolean uses(String counter) {
        return counters.contains(counter.toLowerCase(Locale.ROOT));
    }

    private void add(Settings settings, boolean replace) {
        settings.allowOnly(Stream.concat(
                        Stream.of("preset", "kpis"),
                        Stream.of(Quantity.values()).map(Quantity::key))
                .toArray(String[]::new));
        for (Quantity quantity : Quantity.values()) {
            if (settings.has(quantity.key())) {
                quantities.merge(
                        quantity,
                        parse(settings, quantity.key()),
                        (old, added) -> replace ? added : either(old, added));
            }
        }
        Settings rates = settings.section("kpis");
        for (String name : rates.keys()) {
            Settings rate = rates.section(name).allowOnly("count", "events", "better");

            boolean higher =
                    rate.requiredChoice("better", List.of("higher", "lower")).equals("higher");
            kpis.merge(
                    name,
                    new Rate(parse(rate, "count"), parse(rate, "events"), higher),
                    (old, added) -> replace
                            ? added
                            : new Rate(
                                    either(old.count(), added.count()), either(old.events(), added.events()), higher));
        }
    }

    private Formula parse(Settings settings, String key) {
        try {
            return FormulaParser.parse(settings.text(key), counters);
        } catch (IllegalArgumentException e) {
            throw settings.problem(key, "is not a formula: " + e.getMessage());
        }
    }

    private static Formula either(Formula preferred, Formula otherwise) {
        return Formula.first(List.of(preferred, otherwise));
    }
}

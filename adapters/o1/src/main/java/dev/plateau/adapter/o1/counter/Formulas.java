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

/** The formulas in use: a preset's, with the operator's own laid over them. */
public final class Formulas {
    /** The first, {@code any}, tries each of the others in turn, which also serves a network with several vendors. */
    public static final List<String> PRESETS = List.of("any", "ts28552", "ericsson", "huawei");

    private final Map<Quantity, Formula> quantities = new EnumMap<>(Quantity.class);
    private final Map<String, Rate> kpis = new TreeMap<>();
    private final Set<String> counters = new HashSet<>();

    /** A KPI: {@code count} divided by {@code events}, each summed over the period. */
    public record Rate(Formula count, Formula events, boolean higherIsBetter) {}

    private record Keys(
            Optional<String> preset,
            Optional<String> load,
            Optional<String> trafficKbps,
            Optional<String> throughputKbps,
            Optional<String> energyKwh,
            Optional<String> users,
            Optional<String> lockedSeconds,
            Optional<String> failedSeconds,
            Settings kpis) {
        Optional<String> formula(Quantity quantity) {
            return switch (quantity) {
                case LOAD -> load;
                case TRAFFIC_KBPS -> trafficKbps;
                case THROUGHPUT_KBPS -> throughputKbps;
                case ENERGY_KWH -> energyKwh;
                case USERS -> users;
                case LOCKED_SECONDS -> lockedSeconds;
                case FAILED_SECONDS -> failedSeconds;
            };
        }
    }

    private enum Better {
        HIGHER,
        LOWER
    }

    private record RateKeys(String count, String events, Better better) {}

    /** Reads a {@code counters} section; {@code preset}, if present, overrides the one that it names. */
    public Formulas(Settings own, Optional<String> preset) {
        String chosen = preset.orElseGet(
                () -> own.choice("preset", own.bind(Keys.class).preset.orElse("any"), PRESETS));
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
        Keys keys = settings.bind(Keys.class);
        for (Quantity quantity : Quantity.values()) {
            keys.formula(quantity)
                    .ifPresent(text -> quantities.merge(
                            quantity,
                            parse(settings, quantity.key(), text),
                            (old, added) -> replace ? added : either(old, added)));
        }
        keys.kpis.entries(Settings.class).forEach((name, section) -> {
            RateKeys rate = section.bind(RateKeys.class);
            boolean higher = rate.better == Better.HIGHER;
            kpis.merge(
                    name,
                    new Rate(parse(section, "count", rate.count), parse(section, "events", rate.events), higher),
                    (old, added) -> replace
                            ? added
                            : new Rate(
                                    either(old.count(), added.count()), either(old.events(), added.events()), higher));
        });
    }

    private Formula parse(Settings settings, String key, String text) {
        try {
            return FormulaParser.parse(text, counters);
        } catch (IllegalArgumentException e) {
            throw settings.problem(key, "is not a formula: " + e.getMessage());
        }
    }

    private static Formula either(Formula preferred, Formula otherwise) {
        return Formula.first(List.of(preferred, otherwise));
    }
}

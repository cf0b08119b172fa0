package dev.plateau.exports.counter;

import dev.plateau.config.YamlSection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The formulas in use: a preset's, with the operator's own laid over them. A table's KPI column comes before both. */
public final class Formulas {
    /** The first, {@code any}, tries each of the others in turn, which also serves a network with several vendors. */
    public static final List<String> PRESETS =
            List.of("any", "ts28552", "ericsson", "huawei", "nokia", "ericsson-nr", "huawei-nr");

    /** After a counter's name, it stands for a cell's equal share of the counter of its managed element, site or radio. */
    public static final String PER_CELL = " per cell";

    private final Map<Quantity, Formula> quantities = new EnumMap<>(Quantity.class);
    private final Set<Quantity> operatorsOwn = EnumSet.noneOf(Quantity.class);
    private final Map<String, Rate> kpis = new TreeMap<>();
    private final CounterNames used = new CounterNames();
    private final CounterNames kept = new CounterNames();
    private final Purpose purpose;

    /** What the counters are read for, which decides whose values take memory. */
    public enum Purpose {
        LOOP(EnumSet.complementOf(EnumSet.of(Quantity.THROUGHPUT_KBPS))),
        CASE(EnumSet.of(Quantity.LOAD, Quantity.TRAFFIC_KBPS, Quantity.THROUGHPUT_KBPS, Quantity.ENERGY_KWH));

        private final Set<Quantity> quantities;

        Purpose(Set<Quantity> quantities) {
            this.quantities = quantities;
        }
    }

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
            YamlSection kpis) {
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

    public Formulas(YamlSection own, Optional<String> preset) {
        this(own, preset, Purpose.LOOP);
    }

    /** Reads a {@code counters} section; {@code preset}, if present, overrides the one that it names. */
    public Formulas(YamlSection own, Optional<String> preset, Purpose purpose) {
        this.purpose = purpose;
        String chosen = preset.orElseGet(
                () -> own.choice("preset", own.bind(Keys.class).preset.orElse("any"), PRESETS));
        for (String name : chosen.equals("any") ? PRESETS.subList(1, PRESETS.size()) : List.of(chosen)) {
            add(YamlSection.bundled(Formulas.class, name + ".yaml"), false);
        }
        add(own, true);
        for (Quantity quantity : Quantity.values()) {
            String named = "[" + quantity.column() + "]";
            String text = switch (quantity) {
                // A table may split a cell's volume over rows, as by QCI.
                case TRAFFIC_KBPS -> "total(" + named + ")";
                case ENERGY_KWH -> "first(" + named + ", [" + quantity.column() + PER_CELL + "])";
                default -> named;
            };
            Formula column = parse(own, quantity.key(), text, purpose.quantities.contains(quantity));
            quantities.put(quantity, either(column, of(quantity)));
        }
    }

    public Formula of(Quantity quantity) {
        return quantities.getOrDefault(quantity, Formula.UNKNOWN);
    }

    public Map<String, Rate> kpis() {
        return Collections.unmodifiableMap(kpis);
    }

    public boolean uses(String counter) {
        return used.includes(counter.toLowerCase(Locale.ROOT));
    }

    /** Whether the purpose needs the values of a counter, named in lower case. */
    public boolean keeps(String counter) {
        return kept.includes(counter);
    }

    /** Whether these counters, named in lower case, are enough for the quantity. */
    public boolean canGive(Quantity quantity, Set<String> counters) {
        return works(of(quantity), counters);
    }

    /** Whether the quantity must come from elsewhere: these counters do not give it, and the operator has not said how. */
    public boolean lacks(Quantity quantity, Set<String> counters) {
        return !operatorsOwn.contains(quantity) && !canGive(quantity, counters);
    }

    /** The loop's checks for harm that these counters cannot support. */
    public List<String> unsupportedChecks(Set<String> counters) {
        List<String> checks = new ArrayList<>();
        kpis.forEach((name, rate) -> {
            if (!works(rate.count, counters) || !works(rate.events, counters)) {
                checks.add(name);
            }
        });
        if (!canGive(Quantity.FAILED_SECONDS, counters) && !canGive(Quantity.LOCKED_SECONDS, counters)) {
            checks.add("time_off_air");
        }
        return checks;
    }

    private void add(YamlSection settings, boolean replace) {
        Keys keys = settings.bind(Keys.class);
        for (Quantity quantity : Quantity.values()) {
            keys.formula(quantity).ifPresent(text -> {
                Formula formula = parse(settings, quantity.key(), text, purpose.quantities.contains(quantity));
                quantities.merge(quantity, formula, (old, added) -> replace ? added : either(old, added));
                if (replace) {
                    operatorsOwn.add(quantity);
                }
            });
        }
        keys.kpis.entries(YamlSection.class).forEach((name, section) -> {
            RateKeys rate = section.bind(RateKeys.class);
            boolean higher = rate.better == Better.HIGHER;
            boolean keep = purpose == Purpose.LOOP;
            kpis.merge(
                    name,
                    new Rate(
                            parse(section, "count", rate.count, keep),
                            parse(section, "events", rate.events, keep),
                            higher),
                    (old, added) -> replace
                            ? added
                            : new Rate(
                                    either(old.count(), added.count()), either(old.events(), added.events()), higher));
        });
    }

    private Formula parse(YamlSection settings, String key, String text, boolean keep) {
        Set<String> counters = new HashSet<>();
        try {
            Formula formula = FormulaParser.parse(text, counters);
            counters.forEach(used::add);
            counters.stream().filter(counter -> keep).forEach(kept::add);
            return formula;
        } catch (IllegalArgumentException e) {
            throw settings.problem(key, "is not a formula: " + e.getMessage());
        }
    }

    private static Formula either(Formula preferred, Formula otherwise) {
        return Formula.first(List.of(preferred, otherwise));
    }

    /** Tries the formula on made-up values, both single ones and histograms. */
    private static boolean works(Formula formula, Set<String> counters) {
        return Stream.of(new double[] {1}, new double[] {1, 1})
                .map(value -> counters.stream().collect(Collectors.toMap(name -> name, name -> value)))
                .anyMatch(values -> !Double.isNaN(formula.evaluate(new Formula.Given(values, 1, 1))));
    }
}

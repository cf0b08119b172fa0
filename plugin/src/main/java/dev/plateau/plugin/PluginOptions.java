package dev.plateau.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The options that the policy, or the command line, gives a plug-in. One that it never asks for is a mistake. */
public final class PluginOptions {
    private final Map<String, List<String>> values;
    private final Set<String> asked = new TreeSet<>();

    private PluginOptions(Map<String, List<String>> values) {
        this.values = values;
    }

    /** Each value is a list, or anything else as its text. */
    public static PluginOptions of(Map<String, ?> values) {
        Map<String, List<String>> texts = new TreeMap<>();
        values.forEach((key, value) -> {
            if (value != null) {
                texts.put(
                        key,
                        (value instanceof List<?> list ? list : List.of(value))
                                .stream().map(String::valueOf).toList());
            }
        });
        return new PluginOptions(texts);
    }

    /** Empty if it is absent. One value counts as a list of one. */
    public List<String> texts(String key) {
        asked.add(key);
        return values.getOrDefault(key, List.of());
    }

    public Optional<String> text(String key) {
        if (texts(key).size() > 1) {
            throw new IllegalArgumentException("option " + key + " must be a single value, not a list");
        }
        return texts(key).stream().findFirst();
    }

    /** A finite number. */
    public double number(String key, double otherwise) {
        try {
            return text(key)
                    .map(written -> new BigDecimal(written).doubleValue())
                    .orElse(otherwise);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "option " + key + " must be a number, not \"" + texts(key).get(0) + "\"", e);
        }
    }

    void requireAllAsked() {
        for (String key : values.keySet()) {
            if (!asked.contains(key)) {
                throw new IllegalArgumentException("it has no option " + key
                        + (asked.isEmpty() ? "" : "; use one of: " + String.join(", ", asked)));
            }
        }
    }
}

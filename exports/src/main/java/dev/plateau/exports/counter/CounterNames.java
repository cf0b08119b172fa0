package dev.plateau.exports.counter;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Names of counters, in lower case. One that ends in {@link #AND_PARTS} also stands for itself with any suffix. */
final class CounterNames {
    static final String AND_PARTS = ".*";

    private final Set<String> names = new HashSet<>();
    private final Set<String> split = new HashSet<>();

    void add(String name) {
        if (name.endsWith(AND_PARTS)) {
            split.add(name.substring(0, name.length() - AND_PARTS.length()));
        } else {
            names.add(name);
        }
    }

    boolean includes(String name) {
        for (String whole : split) {
            if (isPart(name, whole)) {
                return true;
            }
        }
        return names.contains(name);
    }

    /**
     * The sum of a counter's parts, or NaN if it has none. A node may split the same traffic by 5QI, by slice and by
     * PLMN, so only suffixes of one shape are added, and the shape that covers most counts.
     */
    static double sumOfParts(String whole, Formula.Inputs inputs) {
        Map<String, Double> byShape = new HashMap<>();
        for (String name : inputs.names()) {
            if (isPart(name, whole) && inputs.counter(name).length == 1) {
                byShape.merge(shapeOf(name.substring(whole.length())), inputs.counter(name)[0], Double::sum);
            }
        }
        return byShape.values().stream().max(Double::compare).orElse(Double.NaN);
    }

    /** A 5QI has up to three digits, a PLMN five or six, and a slice eight or a dash. Labels such as "5qi" stay. */
    private static String shapeOf(String suffix) {
        return suffix.replaceAll("5qi", "QI")
                .replaceAll("\\p{XDigit}{8}|\\d+-\\p{XDigit}{6}", "S")
                .replaceAll("\\p{XDigit}{5,6}", "P")
                .replaceAll("\\d+", "Q");
    }

    private static boolean isPart(String name, String whole) {
        return name.length() > whole.length() + 1
                && name.startsWith(whole)
                && "._".indexOf(name.charAt(whole.length())) >= 0;
    }
}

package dev.plateau.exports.heading;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reduces a name to its meaning, so that "Avg Downlink PRB Usage" and "PRB utilisation DL" are the same. */
final class Vocabulary {
    private static final Pattern BETWEEN_WORDS = Pattern.compile(
            "[^\\p{L}\\p{N}]+|(?<=[a-z])(?=[A-Z])|(?<=\\p{IsHan})(?=\\p{Alnum})|(?<=\\p{Alnum})(?=\\p{IsHan})");

    private static final Pattern E_UTRAN = Pattern.compile("(?i)e[- ]utran");

    /** Each word's usual form; empty for one that is ignored. */
    private final Map<String, String> usual = new HashMap<>();

    Vocabulary(Map<String, String> same, String ignored) {
        same.forEach((word, others) -> alternatives(others).forEach(other -> usual.put(other, word)));
        alternatives(ignored).forEach(word -> usual.put(word, ""));
    }

    static List<String> alternatives(String text) {
        return Stream.of(text.split("\\|")).map(String::strip).toList();
    }

    String meaning(String name) {
        return BETWEEN_WORDS
                .splitAsStream(E_UTRAN.matcher(name).replaceAll(" "))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .map(word -> usual.getOrDefault(word, word))
                .filter(word -> !word.isEmpty())
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "));
    }
}

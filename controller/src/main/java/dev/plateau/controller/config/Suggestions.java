package dev.plateau.controller.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the word that a mistyped one was meant to be. */
final class Suggestions {
    private static final int LONGEST_COMPARED = 100;

    private Suggestions() {}

    /** "Did you mean" where one of the known words is close, and otherwise the list of them. */
    static String advice(String written, Collection<String> known) {
        String plain = written.substring(0, Math.min(written.length(), LONGEST_COMPARED))
                .toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(word -> distance(plain, word) <= Math.max(2, word.length() / 4) || word.startsWith(plain + "_"))
                .min(Comparator.comparingInt(word -> distance(plain, word)))
                .map(word -> "did you mean \"" + word + "\"?")
                .orElse("use one of: " + String.join(", ", known));
    }

    /** Levenshtein's distance. */
    static int distance(String one, String other) {
        int[] above = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 1; i <= one.length(); i++) {
            int[] row = new int[above.length];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int swap = one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1;
                row[j] = Math.min(above[j - 1] + swap, Math.min(above[j], row[j - 1]) + 1);
            }
            above = row;
        }
        return above[other.length()];
    }
}

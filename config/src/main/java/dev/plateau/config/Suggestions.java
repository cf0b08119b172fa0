package dev.plateau.config;

import dev.plateau.casefile.table.Spelling;
import java.util.Collection;
import java.util.Locale;

/** Finds the word that a mistyped one was meant to be. */
public final class Suggestions {
    private Suggestions() {}

    /** "Did you mean" where one of the known words is close or only adds a unit, and otherwise the list of them. */
    public static String advice(String written, Collection<String> known) {
        String stem = written.toLowerCase(Locale.ROOT) + "_";
        return known.stream()
                .filter(word -> word.startsWith(stem))
                .findFirst()
                .or(() -> Spelling.closest(written, known))
                .map(word -> "did you mean \"" + word + "\"?")
                .orElse("use one of: " + String.join(", ", known));
    }
}

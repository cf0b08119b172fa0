package dev.plateau.casefile.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Compares names as people misspell them, and shows their text safely in messages. */
public final class Spelling {
    private static final int SHOWN_CHARACTERS = 60;

    private Spelling() {}

    /** The text in quotes, cut short if long, and without characters that a terminal would act on or hide. */
    public static String quote(String text) {
        String shown = printable(text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text);
        return '"' + shown.replace("\u00a0", "<no-break space>").replace("\u200b", "<zero-width space>") + '"';
    }

    /** The text with each control character replaced by its code. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (char letter : text.toCharArray()) {
            if (Character.isISOControl(letter)) {
                shown.append(String.format("\\x%02x", (int) letter));
            } else {
                shown.append(letter);
            }
        }
        return shown.toString();
    }

    /** An ending for a message, {@code ; did you mean "B-17"?}, or nothing when no candidate is close. */
    public static String didYouMean(String given, Collection<String> candidates) {
        return closest(given, candidates)
                .map(name -> "; did you mean " + quote(name) + "?")
                .orElse("");
    }

    /** The candidate that a slip or two would turn into the given name. Case and punctuation are free. */
    public static Optional<String> closest(String given, Collection<String> candidates) {
        String wanted = key(given);
        if (wanted.length() > SHOWN_CHARACTERS) {
            return Optional.empty();
        }
        int fewestSlips = Math.min(wanted.length() / 3, 2) + 1;
        String best = null;
        for (String candidate : candidates) {
            String key = key(candidate);
            int slips = Math.abs(key.length() - wanted.length()) < fewestSlips ? slips(wanted, key) : fewestSlips;
            if (slips < fewestSlips) {
                fewestSlips = slips;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Only the letters and digits, in lower case: "RSRP (dBm)" and "rsrp_dbm" have one key. */
    static String key(String name) {
        StringBuilder key = new StringBuilder();
        String plain = isAscii(name) ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
        for (char letter : plain.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(letter)) {
                key.append(letter);
            } else if (letter == '%') {
                key.append("pct");
            }
        }
        return key.toString();
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    /** The edit distance, in which swapping two adjacent letters is one slip. */
    public static int slips(String one, String other) {
        return new DamerauLevenshteinDistance().apply(one, other);
    }
}

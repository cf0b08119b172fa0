package dev.plateau.casefile.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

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
    static Optional<String> closest(String given, Collection<String> candidates) {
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
    private static int slips(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}

package dev.plateau.exports.heading;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One way to read a column's heading: as a name and a unit, which may be empty. */
public record Heading(String name, String unit) {
    private static final int MAX_CHARACTERS = 256;
    private static final Pattern BRACKETS = Pattern.compile("(.*?) *[(\\[（]([^(\\[（]*)[)\\]）]", Pattern.DOTALL);
    private static final Pattern LAST_WORD = Pattern.compile("(.*?)(?:[ _,-]+|(?<=\\p{IsHan})|(?=%))([A-Za-z/%]+)");

    /** ZTE marks a heading with its technology or its product, as in "[FDD]Volume(GB)_ITBBU". */
    private static final Pattern TAGS = Pattern.compile("^\\[\\w+]\\h*(?=\\p{L})|(?<=\\))[_-][\\w&]+$");

    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** Takes a unit only from brackets at the end. */
    public static Heading bracketed(String text) {
        Matcher parts = BRACKETS.matcher(text);
        return text.length() <= MAX_CHARACTERS && parts.matches()
                ? new Heading(parts.group(1), parts.group(2).strip())
                : new Heading(text, "");
    }

    /** The heading as a whole; with its brackets as the unit; and with its last word, or a leading %, as the unit. */
    static List<Heading> readings(String written) {
        List<Heading> readings = new ArrayList<>();
        if (written.length() <= MAX_CHARACTERS) {
            String text = Normalizer.normalize(written, Normalizer.Form.NFKC).strip();
            text = TAGS.matcher(text).replaceAll("");
            Heading bracketed = bracketed(text);
            Matcher lastWord = LAST_WORD.matcher(text);
            if (!bracketed.unit.isEmpty()) {
                readings.add(bracketed);
            } else if (lastWord.matches()) {
                readings.add(new Heading(lastWord.group(1), lastWord.group(2)));
            }
            readings.add(new Heading(text, text.startsWith("%") ? "%" : ""));
        }
        return readings;
    }

    /** Only the letters and digits, in lower case. */
    public static String letters(String text) {
        return NOT_LETTERS.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** A unit without its spaces and letter case. */
    static String unitKey(String unit) {
        return unit.replace(" ", "").toLowerCase(Locale.ROOT);
    }
}

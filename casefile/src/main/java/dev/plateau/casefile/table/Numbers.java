package dev.plateau.casefile.table;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people write them, and refuses one that could mean two things. */
final class Numbers {
    /** What is known of a file's decimal mark. Only 25,000 and its like depend on it: all else shows its own. */
    enum Style {
        /** The file's numbers show the point, so a comma there groups thousands. */
        POINT('.', true),
        COMMA(',', true),
        /** The point is taken as the decimal mark, but nothing is taken as thousands. */
        LIKELY_POINT('.', false),
        /** A sheet's true numbers have points, and those that it holds as text show commas. Neither groups thousands. */
        EITHER('.', false),
        UNKNOWN(0, false);

        final char decimalMark;
        final boolean proven;

        Style(int decimalMark, boolean proven) {
            this.decimalMark = (char) decimalMark;
            this.proven = proven;
        }
    }

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };
    static final int LONGEST_NUMBER = 100;

    private Numbers() {}

    /** The common case, without allocating: digits with an optional minus and decimal mark. NaN for all else. */
    static double parsePlain(char[] text, int from, int to, char decimalMark) {
        boolean negative = text[from] == '-';
        int start = negative ? from + 1 : from;
        long digits = 0;
        int markAt = -1;
        for (int at = start; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (text[at] == decimalMark && decimalMark != 0 && markAt < 0) {
                markAt = at;
            } else {
                return Double.NaN;
            }
        }
        int count = markAt < 0 ? to - start : to - start - 1;
        if (count <= 0 || count >= POWERS_OF_TEN.length) {
            return Double.NaN;
        }
        double value = markAt < 0 ? digits : digits / POWERS_OF_TEN[to - markAt - 1];
        return negative ? -value : value;
    }

    /** Every other spelling. NaN when the text is no finite number, or is ambiguous. */
    static double parse(String text, Style style) {
        String plain = tidy(text);
        if (plain.length() > LONGEST_NUMBER || isAmbiguous(plain, style)) {
            return Double.NaN;
        }
        if (!Shapes.DECIMAL.matcher(plain).matches() || looksGrouped(plain, style)) {
            Matcher grouped = Shapes.GROUPED.matcher(plain);
            if (!grouped.matches()) {
                return Double.NaN;
            }
            plain = plain.replace(grouped.group(1), "");
        }
        double value = Double.parseDouble(plain.replace(',', '.'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    static boolean isAmbiguous(String text, Style style) {
        return !style.proven && looksGrouped(text, style);
    }

    /** Whether the text is like 25,000, with a mark that is not the file's decimal mark. */
    private static boolean looksGrouped(String text, Style style) {
        return style != Style.EITHER
                && text.indexOf(style.decimalMark) < 0
                && Shapes.THOUSANDS_OR_DECIMAL.matcher(text).matches();
    }

    /** Whether the text can only be a number with this decimal mark. */
    static boolean proves(String text, char decimalMark) {
        return text.indexOf(decimalMark) >= 0
                && text.length() <= LONGEST_NUMBER
                && Shapes.DECIMAL.matcher(tidy(text)).matches()
                && !Shapes.THOUSANDS_OR_DECIMAL.matcher(text).matches();
    }

    /** Makes wide digits, odd spaces and each way to write a minus plain. */
    private static String tidy(String text) {
        String plain = Spelling.isAscii(text)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replace('\u2212', '-')
                        .replace('\u2013', '-')
                        .replace('\u2019', '\'');
        if (plain.startsWith("(") && plain.endsWith(")")) {
            return "-" + plain.substring(1, plain.length() - 1);
        }
        return plain.endsWith("-") ? "-" + plain.substring(0, plain.length() - 1) : plain;
    }

    /** Apart, so that a clean file never pays for compiling them. */
    private static final class Shapes {
        static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
        static final Pattern GROUPED = Pattern.compile("[-+]?\\d{1,3}([., '])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d+)?");
        /** No table here holds negative thousands, so -81,125 is a decimal. */
        static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("\\+?[1-9]\\d{0,2}[.,]\\d{3}");
    }
}

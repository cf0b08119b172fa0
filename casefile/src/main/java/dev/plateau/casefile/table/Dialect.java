package dev.plateau.casefile.table;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How one file was saved, as its first rows show: its separator, its decimal mark and where its header is.
 *
 * @param padsQuotes whether spaces stand between a separator and a quote
 */
record Dialect(
        char separator,
        boolean padsQuotes,
        Numbers.Style numbers,
        long headerLine,
        List<String> header,
        int headingsFound) {
    static final int HEAD_CHARACTERS = 1 << 16;

    private static final int TITLE_ROWS = 100;

    /** The header is the row, under whichever separator, that names most of the expected columns. */
    static Optional<Dialect> find(
            String head, Collection<String> expected, Predicate<String> isHeading, boolean isSheet) {
        Set<String> keys = new HashSet<>();
        for (String name : expected) {
            keys.add(Spelling.key(name));
        }
        Dialect best = new Dialect(',', false, Numbers.Style.UNKNOWN, 0, List.of(), 0);
        int end = 0;
        for (int line = 0; line < TITLE_ROWS && end >= 0; line++) {
            end = head.indexOf('\n', end + 1);
        }
        String top = end < 0 ? head : head.substring(0, end);
        for (char separator : (isSheet ? "," : ",;\t|").toCharArray()) {
            boolean pads = head.contains(" \"")
                    && Pattern.compile("(?m)(^|[" + separator + "]) +\"")
                            .matcher(head)
                            .find();
            RowBlock rows = split(top, new Dialect(separator, pads, best.numbers, 0, List.of(), 0));
            for (int row = 0; row < rows.rows && rows.lines[row] <= TITLE_ROWS; row++) {
                List<String> names = new ArrayList<>();
                Set<String> found = new HashSet<>();
                for (int field = rows.firstFields[row]; field < rows.firstFields[row + 1]; field++) {
                    String name = rows.text(field);
                    String key = Spelling.key(name);
                    names.add(name);
                    if (keys.contains(key) || (!key.isEmpty() && isHeading.test(name))) {
                        found.add(key);
                    }
                }
                if (found.size() > best.headingsFound) {
                    best = new Dialect(separator, pads, best.numbers, rows.lines[row], names, found.size());
                }
            }
        }
        return best.headingsFound == 0
                ? Optional.empty()
                : Optional.of(best.with(best.findNumberStyle(head, isSheet), best.header));
    }

    Dialect with(Numbers.Style style, List<String> names) {
        return new Dialect(separator, padsQuotes, style, headerLine, names, headingsFound);
    }

    /** Semicolons are what spreadsheets use where the comma is the decimal mark, so they give no default. */
    private Numbers.Style findNumberStyle(String head, boolean isSheet) {
        if (separator == ',' && head.indexOf('"') < 0) {
            return Numbers.Style.POINT;
        }
        boolean points = false;
        boolean commas = false;
        RowBlock rows = split(head, this);
        for (int row = 0; row < rows.rows; row++) {
            for (int field = rows.firstFields[row];
                    field < rows.firstFields[row + 1] && rows.lines[row] > headerLine;
                    field++) {
                points = points || Numbers.proves(rows.text(field), '.');
                commas = commas || Numbers.proves(rows.text(field), ',');
            }
        }
        if (isSheet && commas) {
            return Numbers.Style.EITHER;
        }
        // A mark that goes against the separator is too weak a sign to read the other as thousands.
        if (points && !commas) {
            return separator == ';' ? Numbers.Style.LIKELY_POINT : Numbers.Style.POINT;
        } else if (separator == ',' || (separator != ';' && !commas)) {
            return Numbers.Style.LIKELY_POINT;
        }
        return commas && !points ? Numbers.Style.COMMA : Numbers.Style.UNKNOWN;
    }

    /** The head may stop inside quotes, or be split on the wrong separator. Real faults are met again when reading. */
    private static RowBlock split(String head, Dialect dialect) {
        return new CsvBlocks(Path.of(""), new StringReader(head), dialect, false).next(new RowBlock());
    }
}

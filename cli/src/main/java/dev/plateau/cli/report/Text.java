package dev.plateau.cli.report;

import dev.plateau.casefile.table.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Plain text for a terminal: labelled lines and small aligned tables. */
public final class Text {
    private static final int LABEL_WIDTH = 18;
    private static final int TABLE_ROWS = 5;
    private static final int LIST_WIDTH = 100;

    private final StringBuilder text = new StringBuilder();

    /** The same in every locale. US is the one for which Java loads no locale data. */
    public static String format(String pattern, Object... values) {
        return String.format(Locale.US, pattern, values);
    }

    /** As in "1 cell" and "1,200 cells". */
    public static String several(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Users' names may hold characters that a terminal would act on. */
    public static String safe(String text) {
        return Spelling.printable(text);
    }

    public Text line(String line) {
        text.append(safe(line)).append('\n');
        return this;
    }

    public Text gap() {
        return line("");
    }

    public Text fact(String label, String pattern, Object... values) {
        return line(label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + format(pattern, values));
    }

    /** Every item, on as few indented lines as they fit. */
    public Text list(List<String> items) {
        StringBuilder line = new StringBuilder();
        for (String item : items) {
            if (!line.isEmpty() && line.length() + item.length() > LIST_WIDTH) {
                line(line.toString());
                line.setLength(0);
            }
            line.append("  ").append(item);
        }
        return line(line.toString());
    }

    /** The first few items, if there are any. The first column is aligned left, the others right. */
    public <T> Text table(List<String> header, List<T> items, Function<T, List<String>> toRow) {
        if (items.isEmpty()) {
            return this;
        }
        Aligned table = new Aligned("L" + "R".repeat(header.size() - 1), 3).row(header.toArray());
        for (T item : items.subList(0, Math.min(TABLE_ROWS, items.size()))) {
            Object[] row = toRow.apply(item).toArray(new Object[0]);
            row[0] = "  " + row[0];
            table.row(row);
        }
        gap();
        for (String line : table.lines()) {
            line(line);
        }
        return this;
    }

    @Override
    public String toString() {
        return text.toString().stripTrailing();
    }
}

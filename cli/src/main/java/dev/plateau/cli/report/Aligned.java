package dev.plateau.cli.report;

import java.util.ArrayList;
import java.util.List;

/** A table for a terminal, each column as wide as its widest entry. */
public final class Aligned {
    private final String sides;
    private final String gap;
    private final int[] widths;
    private final List<List<String>> rows = new ArrayList<>();

    /** {@code sides} has a letter for each column: L to align it left, R right. */
    public Aligned(String sides, int gapWidth) {
        this.sides = sides;
        gap = " ".repeat(gapWidth);
        widths = new int[sides.length()];
    }

    public Aligned row(Object... entries) {
        List<String> row = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            row.add(Text.safe(String.valueOf(entries[column])));
            widths[column] = Math.max(widths[column], row.get(column).length());
        }
        rows.add(row);
        return this;
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(sides.charAt(column) == 'L' ? row.get(column) + padding : padding + row.get(column))
                        .append(gap);
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }
}

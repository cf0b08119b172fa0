package dev.plateau.exports.heading;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.counter.Formula;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A field as one table has it. If the table lacks it, its values read as missing. */
public final class Column {
    private static final double ROUNDING = 1e-5;
    private static final int LONGEST_VALUE = 100;
    private static final Pattern SEXAGESIMAL =
            Pattern.compile("(-?)(\\d{1,3})[°º]\\h*(\\d\\d?)['′’]\\h*([\\d.,]+)[\"″”']*\\h*([NSEW]?)");
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("(.*\\d)\\h*([\\p{L}%°/]+)");

    private final String name;
    private final Field field;
    private final int index;
    private final String heading;
    private final String unit;
    private final boolean chosen;
    private final Optional<Formula> conversion;

    private record Fit(int within, int outside) {
        boolean isMost() {
            return within >= outside;
        }

        boolean isNearlyAll() {
            return within >= 9 * outside;
        }
    }

    Column(String name, Field field, int index, String heading, String unit, boolean chosen) {
        this.name = name;
        this.field = field;
        this.index = index;
        this.heading = heading;
        this.unit = unit;
        this.chosen = chosen;
        this.conversion = field.conversion(unit);
    }

    /** The position in the table, or {@link Table#ABSENT}. */
    public int index() {
        return index;
    }

    public boolean exists() {
        return index != Table.ABSENT;
    }

    /** Whether the user gave its unit. */
    public boolean isUnitChosen() {
        return chosen;
    }

    public String unit() {
        return unit;
    }

    public boolean hasUnit() {
        return conversion.isPresent();
    }

    public Column withUnit(String other) {
        return new Column(name, field, index, heading, other, chosen);
    }

    /** The row's value in Plateau's unit, or NaN if missing. A unit beside the value overrules the heading's. */
    public double value(Row row, double seconds) {
        if (row.isMissing(index)) {
            return Double.NaN;
        }
        String written = row.text(index);
        String text = written.length() <= LONGEST_VALUE ? field.plain(written) : written;
        if (!Character.isDigit(text.charAt(text.length() - 1)) && text.length() <= LONGEST_VALUE) {
            Matcher angle = SEXAGESIMAL.matcher(text);
            if (angle.matches()) {
                double degrees = Integer.parseInt(angle.group(2))
                        + Integer.parseInt(angle.group(3)) / 60.0
                        + row.number(index, angle.group(4)) / 3600;
                return angle.group(1).isEmpty() && !angle.group(5).matches("[SW]") ? degrees : -degrees;
            }
            Matcher parts = NUMBER_AND_UNIT.matcher(text);
            Optional<Formula> own = parts.matches() ? field.conversion(parts.group(2)) : Optional.empty();
            if (own.isPresent()) {
                return own.get().of(row.number(index, parts.group(1)), seconds);
            }
        }
        double number = text.equals(written) ? row.number(index) : row.number(index, text);
        return conversion.orElseThrow(() -> row.error(unitAdvice())).of(number, seconds);
    }

    /**
     * As {@link #value}, for a field that has a range.
     *
     * @throws BadInputException if the value is no number, or cannot be right
     */
    public double plausibleValue(Row row) {
        double value = value(row, Double.NaN);
        if (!row.isMissing(index) && !field.range.holds(value)) {
            throw row.error(this + " is " + Spelling.quote(row.text(index)) + ", which is no plausible "
                    + name.replace('_', ' '));
        }
        return value;
    }

    /**
     * This column, if most of its values are usual ones; else the column in the only other unit that makes them so.
     *
     * @throws BadInputException if none does, or several, or the heading states another
     */
    public Column inUnitOfItsValues(Table table) {
        if (chosen || !exists() || fit(table, field.usual).isMost()) {
            return this;
        }
        List<Column> fitting = fitting(table, field.otherUnits);
        boolean stated = hasUnit() && !unit.isEmpty() && heading.contains(unit);
        if (fitting.size() == 1 && !stated) {
            return fitting.get(0);
        } else if (!hasUnit()) {
            throw table.error(unitAdvice());
        }
        Fit plausible = fit(table, field.range);
        if (fitting.isEmpty() && (plausible.isMost() || plausible.outside == 1)) {
            return this;
        }
        throw table.error("most values in the column " + this + " are no plausible " + name.replace('_', ' ') + "; "
                + fitting(table, field.unitNames).stream()
                        .map(column -> "if they are in " + column.unit + ", give " + optionFor(column.unit) + "; ")
                        .collect(Collectors.joining())
                + "--column '" + name + "=HEADING' names another column, and --column '" + name + "=' none");
    }

    private List<Column> fitting(Table table, List<String> units) {
        return units.stream()
                .map(this::withUnit)
                .filter(column -> column.fit(table, field.usual).isNearlyAll())
                .toList();
    }

    /** How many values lie in a range, and how many do not. Words and zeros say nothing of a unit, and do not count. */
    private Fit fit(Table table, Field.Range range) {
        int within = 0;
        int given = 0;
        try (Table again = table.again()) {
            for (Row row = again.rows(); row.next(); ) {
                if (row.text(index).chars().anyMatch(digit -> digit >= '1' && digit <= '9')) {
                    given++;
                    within += range.holds(valueOrNaN(row)) ? 1 : 0;
                }
            }
        }
        return new Fit(within, given - within);
    }

    /** Whether two columns say the same in a row, or one of them nothing. */
    boolean agrees(Column other, Row row) {
        return row.isMissing(index)
                || row.isMissing(other.index)
                || (unit.equals(other.unit) && row.text(index).equals(row.text(other.index)))
                || (!field.unitNames.isEmpty() && Math.abs(valueOrNaN(row) / other.valueOrNaN(row) - 1) < ROUNDING);
    }

    private double valueOrNaN(Row row) {
        try {
            return value(row, 1);
        } catch (BadInputException e) {
            return Double.NaN;
        }
    }

    /** A number in the heading's unit, in Plateau's; NaN if the unit is not known. */
    public double convert(double number) {
        return conversion.map(formula -> formula.of(number, 1)).orElse(Double.NaN);
    }

    /** Says that the unit is not known, and how to give it. */
    public String unitAdvice() {
        return "the column " + Spelling.quote(heading) + " has no clear unit; give one of "
                + String.join(", ", field.unitNames) + " in " + optionFor("UNIT");
    }

    /** The option that would choose this column, in a unit. */
    public String optionFor(String other) {
        return "--column '" + name + "="
                + Spelling.printable(Heading.bracketed(heading).name()) + " (" + other + ")'";
    }

    /** The heading, and the unit too if the heading does not show it. */
    @Override
    public String toString() {
        return Spelling.quote(heading) + (heading.contains(unit) ? "" : " in " + unit);
    }
}

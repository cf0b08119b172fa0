package dev.plateau.exports.heading;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.counter.Formula;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A field as one table has it. If the table lacks it, its values read as missing. */
public final class Column {
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("(.*\\d)\\h*([\\p{L}%°/]+)");

    private final String name;
    private final Field field;
    private final int index;
    private final String heading;
    private final String unit;
    private final boolean chosen;
    private final Optional<Formula> conversion;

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
        String text = row.text(index);
        if (!Character.isDigit(text.charAt(text.length() - 1))) {
            Matcher parts = NUMBER_AND_UNIT.matcher(text);
            Optional<Formula> own = parts.matches() ? field.conversion(parts.group(2)) : Optional.empty();
            if (own.isPresent()) {
                return own.get().of(row.number(index, parts.group(1)), seconds);
            }
        }
        double number = row.number(index);
        return conversion.orElseThrow(() -> row.error(unitAdvice())).of(number, seconds);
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

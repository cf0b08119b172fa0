package dev.plateau.exports.heading;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fields of one kind of table, and how to find each in a table of that kind. Threads may share it. */
public final class Layout {
    private static final int REMEMBERED_HEADINGS = 20_000;
    private static final int ROWS_TO_JUDGE_BY = 1000;
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("([+-]?\\d+(?:\\.\\d+)?) ?(.*)");

    private final Map<String, Field> fields;
    private final Vocabulary vocabulary;
    private final List<Choice> choices;
    private final Map<String, List<Field.Reading>> readings = new ConcurrentHashMap<>();

    /** The user's own heading for a field; an empty one says to do without the field. */
    static final class Choice {
        final String field;
        final String heading;
        volatile boolean used;

        Choice(String field, String heading) {
            this.field = field;
            this.heading = heading;
            this.used = heading.isEmpty();
        }
    }

    Layout(Map<String, Field> fields, Vocabulary vocabulary, List<Choice> choices) {
        this.fields = fields;
        this.vocabulary = vocabulary;
        this.choices = choices;
    }

    /** Whether a text is the heading of any field. */
    public boolean knows(String text) {
        if (choices.stream().anyMatch(choice -> isMeant(choice.heading, text))) {
            return true;
        }
        boolean isValue = text.chars().filter(Character::isDigit).count() > 4
                || text.chars().noneMatch(Character::isLetter);
        return !isValue
                && fields.values().stream().anyMatch(field -> match(field, text).isPresent());
    }

    /** Whether any column could be this field. */
    public boolean has(Table table, String name) {
        return chosen(table, name)
                .map(Column::exists)
                .orElseGet(() -> field(name).exact.stream().anyMatch(table::has)
                        || !best(table, name).isEmpty());
    }

    /** The user's column, or else the one with the best name. Two with equally good names are refused, unless they agree. */
    public Column find(Table table, String name) {
        Optional<Column> chosen = chosen(table, name);
        if (chosen.isPresent()) {
            return chosen.get();
        }
        for (String exact : field(name).exact) {
            if (table.has(exact)) {
                return column(table, name, table.find(exact), field(name).unitOf(exact), false);
            }
        }
        List<Column> best = best(table, name);
        if (best.size() > 1 && !field(name).soft) {
            return fullestIfAllAgree(table, best)
                    .orElseThrow(() -> table.error(name + " could be "
                            + best.stream().map(Column::toString).collect(Collectors.joining(" or "))
                            + "; choose one, as in --column '" + name + "="
                            + Spelling.printable(table.header().get(best.get(0).index())) + "'"));
        }
        return best.isEmpty() ? absent(name) : best.get(0);
    }

    /** The column that the user named, if this table has it. A unit may be added to its heading, or changed. */
    public Optional<Column> chosen(Table table, String name) {
        List<String> header = table.header();
        for (Choice choice : choices) {
            if (!choice.field.equals(name)) {
                continue;
            } else if (choice.heading.isEmpty()) {
                return Optional.of(absent(name));
            }
            int index = header.contains(choice.heading)
                    ? header.indexOf(choice.heading)
                    : table.has(choice.heading) ? table.find(choice.heading) : Table.ABSENT;
            for (int n = 0; n < header.size() && index < 0; n++) {
                index = isMeant(choice.heading, header.get(n)) ? n : Table.ABSENT;
            }
            if (index >= 0) {
                choice.used = true;
                String unit = field(name).unitOf(choice.heading);
                boolean given = !unit.isEmpty();
                return Optional.of(
                        column(table, name, index, given ? unit : field(name).unitOf(header.get(index)), given));
            }
        }
        return Optional.empty();
    }

    /**
     * Names a column of values that no field takes, and that may be this one, with how to choose it or to do without.
     * Empty if there is none, or the user has chosen.
     */
    public Optional<String> lookalike(Table table, String name) {
        if (chosen(table, name).isPresent()) {
            return Optional.empty();
        }
        List<String> header = table.header();
        return IntStream.range(0, header.size())
                .filter(column -> field(name).resembles(header.get(column)) && !knows(header.get(column)))
                .filter(column -> field(name).isSpelt() || holdsDigits(table, column))
                .mapToObj(header::get)
                .findFirst()
                .map(heading -> "the column " + Spelling.quote(heading) + " may hold the " + name.replace('_', ' ')
                        + "; take it with --column '" + name + "=" + Spelling.printable(heading)
                        + "', or name another");
    }

    /** Whether the column's own heading has all that tells the field from its like, as "DL" does for a volume. */
    public boolean isSpecific(Table table, String name, Column column) {
        return field(name).resembles(table.header().get(column.index()));
    }

    /**
     * A value that the user gave, such as {@code 40W}, in Plateau's unit.
     *
     * @throws IllegalArgumentException if it is no plausible value of the field
     */
    public double valueOf(String name, String text) {
        Field field = field(name);
        Matcher parts = NUMBER_AND_UNIT.matcher(field.plain(text));
        double value = parts.matches()
                ? field.conversion(parts.group(2))
                        .map(unit -> unit.of(Double.parseDouble(parts.group(1)), 1))
                        .orElse(Double.NaN)
                : Double.NaN;
        if (!field.range.holds(value)) {
            throw new IllegalArgumentException(Spelling.quote(text) + " is no plausible " + name.replace('_', ' ')
                    + (field.unitNames.isEmpty()
                            ? ""
                            : "; give a number in one of " + String.join(", ", field.unitNames)));
        }
        return value;
    }

    /** Any column, taken for a field. */
    public Column as(String name, Table table, int index, String unit) {
        return column(table, name, index, unit, false);
    }

    public Column absent(String name) {
        return new Column(name, field(name), Table.ABSENT, "", "", false);
    }

    /** The fault of a table that lacks a field. */
    public BadInputException missing(Table table, String name, String... ownNames) {
        return table.missing(ownNames).withAdvice("--column '" + name + "=HEADING' names another");
    }

    private static boolean holdsDigits(Table table, int column) {
        try (Table again = table.again()) {
            Row row = again.rows();
            for (int rows = 0; rows < ROWS_TO_JUDGE_BY && row.next(); rows++) {
                if (row.text(column).chars().anyMatch(Character::isDigit)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Optional<Column> fullestIfAllAgree(Table table, List<Column> columns) {
        Map<Column, Integer> values = new HashMap<>();
        try (Table again = table.again()) {
            for (Row row = again.rows(); row.next(); ) {
                for (Column column : columns) {
                    for (Column other : columns) {
                        if (!column.agrees(other, row)) {
                            return Optional.empty();
                        }
                    }
                    values.merge(column, row.isMissing(column.index()) ? 0 : 1, Integer::sum);
                }
            }
        }
        return columns.stream().max(Comparator.comparing(column -> values.getOrDefault(column, 0)));
    }

    private List<Column> best(Table table, String name) {
        List<String> header = table.header();
        List<Column> best = new ArrayList<>();
        int bestRank = Integer.MAX_VALUE;
        for (int index = 0; index < header.size(); index++) {
            Optional<Field.Match> match = match(field(name), header.get(index));
            if (match.isPresent() && match.get().rank() <= bestRank) {
                if (match.get().rank() < bestRank) {
                    best.clear();
                }
                bestRank = match.get().rank();
                best.add(column(table, name, index, match.get().unit(), false));
            }
        }
        return best;
    }

    private Optional<Field.Match> match(Field field, String heading) {
        if (readings.size() > REMEMBERED_HEADINGS) {
            readings.clear();
        }
        return field.match(heading, readings.computeIfAbsent(heading, text -> Field.Reading.of(text, vocabulary)));
    }

    private Column column(Table table, String name, int index, String unit, boolean unitChosen) {
        return new Column(name, field(name), index, table.header().get(index), unit, unitChosen);
    }

    private Field field(String name) {
        return Objects.requireNonNull(fields.get(name), name);
    }

    private static boolean isMeant(String chosen, String heading) {
        String name = Heading.letters(Heading.bracketed(chosen).name());
        return !name.isEmpty()
                && name.equals(Heading.letters(Heading.bracketed(heading).name()));
    }
}

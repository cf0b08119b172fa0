package dev.plateau.exports.period;

import static dev.plateau.exports.counter.Formulas.PER_CELL;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.format.Contents;
import dev.plateau.exports.format.CounterRow;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.Report;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.CaseRelations;
import dev.plateau.exports.network.CellFinder;
import dev.plateau.exports.network.DistinguishedName;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.network.NodeCells;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What one file holds, kept apart until its end has been seen. */
public final class FileDraft implements Contents {
    private static final int MAX_BINS = 4096;
    private static final int MAX_COUNTER_NAMES = 10_000;
    private static final int REMEMBERED_OBJECTS = 200_000;

    /** What all files are read against. */
    record Shared(
            List<ListedCell> cells,
            Formulas formulas,
            Scope scope,
            int samplesPerCell,
            CellFinder finder,
            NodeCells listedElements,
            ReportMatcher matcher,
            Optional<CaseRelations> relations) {}

    /** {@code mark} tells two objects of one cell apart. */
    private record Owner(int cell, int mark) {}

    /** {@code kept} is false for a counter whose presence alone matters. */
    private record Counter(String name, boolean kept) {}

    final String file;
    final FindingCounts tally = new FindingCounts();
    final CounterBook counters;
    final SampleBook samples;
    String fingerprint = "";
    boolean yielded;

    private final Shared shared;

    /** The counters of the file that is being read, which may be one of many in an archive. */
    private final CounterBook member;

    private final Set<Map<String, String>> mappings = new LinkedHashSet<>();
    private final Set<Instant> assumedTimes = new TreeSet<>();
    private final Map<String, Counter> counterByName = new HashMap<>();

    /** Readers give the same instance for an object that recurs, and for the interval of a block of rows. */
    private final Map<DistinguishedName, Owner> owners = new IdentityHashMap<>();

    private final NodeCells seenElements = new NodeCells();

    /** They wait for the file's end, by when it has shown their cells. */
    private final List<CounterRow> elementRows = new ArrayList<>();

    private TimeSpan lastWritten = new TimeSpan(Instant.MIN, Instant.MIN);
    private TimeSpan lastTidied = lastWritten;

    FileDraft(String file, Shared shared) {
        this.file = file;
        this.shared = shared;
        counters = new CounterBook(shared.cells, false);
        member = new CounterBook(shared.cells, true);
        samples = new SampleBook(shared.samplesPerCell);
    }

    /** How each kind of table in the file was read. */
    public Set<Map<String, String>> mappings() {
        return Collections.unmodifiableSet(mappings);
    }

    /** The times of rows whose length had to be assumed. */
    public Set<Instant> assumedTimes() {
        return Collections.unmodifiableSet(assumedTimes);
    }

    List<String> counterNames() {
        return counterByName.values().stream().map(Counter::name).toList();
    }

    @Override
    public boolean wants(String counter) {
        return shared.formulas.uses(counter);
    }

    @Override
    public boolean lacks(Quantity quantity, Set<String> present) {
        return shared.formulas.keeps(quantity.column()) && shared.formulas.lacks(quantity, present);
    }

    @Override
    public void counters(CounterRow row) {
        if (row.values().isEmpty()) {
            tally.note(InputFinding.UNUSED_ROW, row.object());
            return;
        }
        Owner owner = ownerOf(row.object());
        if (owner.cell == CellFinder.NONE
                && (NodeCells.isElement(row.object())
                        || !shared.listedElements.cellsOf(row.object()).isEmpty())
                && row.values().keySet().stream().anyMatch(counter -> wants(counter + PER_CELL))) {
            elementRows.add(row);
        } else {
            add(owner, row);
        }
    }

    @Override
    public void report(Report report) {
        Optional<InputFinding> objection = shared.scope.objection(report.time());
        if (objection.isPresent()) {
            tally.note(
                    objection.get(), report.time().isPresent() ? report.time().get() : file);
            return;
        }
        shared.matcher.match(report, tally).ifPresent(sample -> {
            samples.offer(shared.scope.periodOf(report.time()), file, sample, tally);
            yielded = true;
        });
    }

    @Override
    public void relations(Table table) {
        shared.relations.ifPresentOrElse(
                relations -> {
                    mappings.add(relations.add(table, tally::note));
                    yielded = true;
                },
                () -> Contents.super.relations(table));
    }

    @Override
    public void skipped(InputFinding why, String example) {
        tally.note(why, example);
    }

    @Override
    public void mapped(Map<String, String> headings) {
        mappings.add(headings);
    }

    @Override
    public void endOfFile() {
        elementRows.forEach(this::share);
        elementRows.clear();
        counters.take(member, tally);
    }

    @Override
    public void lengthAssumed(Instant time) {
        assumedTimes.add(time);
    }

    private Owner ownerOf(DistinguishedName object) {
        if (owners.size() > REMEMBERED_OBJECTS) {
            owners.clear();
        }
        return owners.computeIfAbsent(object, key -> {
            int cell = shared.finder.owning(key);
            if (cell != CellFinder.NONE) {
                seenElements.add(key, cell);
            }
            return new Owner(cell, key.toString().hashCode());
        });
    }

    private void share(CounterRow row) {
        Set<Integer> cells = new TreeSet<>(seenElements.cellsOf(row.object()));
        cells.addAll(shared.listedElements.cellsOf(row.object()));
        if (cells.isEmpty() || row.suspect()) {
            // A suspect meter says nothing against the cells' own counters.
            tally.note(cells.isEmpty() ? InputFinding.UNKNOWN_OBJECT : InputFinding.UNUSED_ROW, row.object());
            return;
        }
        Map<String, String> shares = new HashMap<>();
        row.values().forEach((counter, text) -> {
            if (wants(counter + PER_CELL)) {
                double share = number(text) / cells.size();
                shares.put(counter + PER_CELL, Double.isFinite(share) ? Double.toString(share) : text);
            }
        });
        int mark = ownerOf(row.object()).mark;
        cells.forEach(cell -> add(new Owner(cell, mark), new CounterRow(row.object(), row.interval(), false, shares)));
    }

    private void add(Owner owner, CounterRow row) {
        if (!row.interval().equals(lastWritten)) {
            lastWritten = row.interval();
            lastTidied = PeriodGrid.tidied(lastWritten);
        }
        Optional<InputFinding> objection = shared.scope.objection(lastTidied);
        if (owner.cell == CellFinder.NONE) {
            tally.note(InputFinding.UNKNOWN_OBJECT, row.object());
        } else if (objection.isPresent()) {
            tally.note(objection.get(), lastTidied);
        } else {
            row.values().forEach((counter, text) -> add(owner, counter, text, row.suspect()));
        }
    }

    private void add(Owner owner, String written, String text, boolean suspect) {
        if (text.isEmpty()) {
            tally.note(InputFinding.MISSING_VALUE, written);
            return;
        }
        double[] numbers = text.indexOf(',') < 0
                ? new double[] {number(text)}
                : Stream.of(text.split(",", MAX_BINS))
                        .mapToDouble(FileDraft::number)
                        .toArray();
        if (!Double.isFinite(
                numbers.length == 1 ? numbers[0] : DoubleStream.of(numbers).sum())) {
            tally.note(InputFinding.BAD_VALUE, written + " = " + Spelling.quote(text));
            return;
        }
        Counter counter = counterByName.get(written);
        if (counter == null) {
            String name = written.toLowerCase(Locale.ROOT).intern();
            counter = new Counter(name, shared.formulas.keeps(name));
            if (counterByName.size() < MAX_COUNTER_NAMES) {
                counterByName.put(written, counter);
            }
        }
        if (counter.kept) {
            member.put(
                    lastTidied,
                    owner.cell,
                    new IntervalCounters.Value(counter.name, numbers, owner.mark, suspect),
                    tally);
        }
        tally.add(InputFinding.COUNTER_VALUE, 1);
        yielded = true;
    }

    /** NaN for anything but a decimal number, which rules out Java's own spellings such as 1d and 0x1p3. */
    private static double number(String text) {
        long whole = 0;
        boolean digitsOnly = !text.isEmpty() && text.length() < 19;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next >= '0' && next <= '9') {
                whole = 10 * whole + (next - '0');
            } else if ("+-.eE ".indexOf(next) >= 0) {
                digitsOnly = false;
            } else {
                return Double.NaN;
            }
        }
        try {
            return digitsOnly ? whole : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}

package dev.plateau.adapter.o1.period;

import dev.plateau.adapter.o1.counter.Formulas;
import dev.plateau.adapter.o1.format.Contents;
import dev.plateau.adapter.o1.format.CounterRow;
import dev.plateau.adapter.o1.format.ExportReader;
import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import dev.plateau.adapter.o1.format.Report;
import dev.plateau.adapter.o1.network.CellFinder;
import dev.plateau.adapter.o1.network.ListedCell;
import dev.plateau.casefile.table.Spelling;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads files into the books of counters and samples. A file counts whole or not at all. */
public final class Collector {
    public static final int DEFAULT_SAMPLES_PER_CELL = 2000;

    /** Samples of one period, over all cells: about 150 MB with eight neighbours each. */
    private static final int MAX_SAMPLES = 1_000_000;

    private static final int MAX_FINGERPRINTS = 200_000;
    private static final int MAX_BINS = 4096;

    private final List<ListedCell> cells;
    private final Formulas formulas;
    private final ExportReader reader;
    private final Scope scope;
    private final int samplesPerCell;
    private final CellFinder finder;
    private final ReportMatcher matcher;
    private final CounterBook counters;
    private final SampleBook samples;
    private final Set<String> fingerprints = new LinkedHashSet<>();

    public Collector(List<ListedCell> cells, Formulas formulas, ExportReader reader, Scope scope, int samplesPerCell) {
        this.cells = cells;
        this.formulas = formulas;
        this.reader = reader;
        this.scope = scope;
        this.samplesPerCell = Math.max(1, Math.min(samplesPerCell, MAX_SAMPLES / cells.size()));
        this.finder = new CellFinder(cells);
        this.matcher = new ReportMatcher(cells, finder);
        this.counters = new CounterBook(cells);
        this.samples = new SampleBook(this.samplesPerCell);
    }

    public CounterBook counters() {
        return counters;
    }

    public SampleBook samples() {
        return samples;
    }

    /**
     * Reads a file, of which {@code name} is the lasting name, and says what became of it.
     *
     * @throws BadInputException leaving the books as they were
     */
    public Tally add(Path file, String name) {
        String fingerprint = ExportReader.fingerprint(file);
        Draft draft = new Draft(name);
        if (fingerprints.contains(fingerprint)) {
            draft.tally.note(Finding.REPEATED_FILE, name);
            return draft.tally;
        }
        reader.read(file, draft);
        counters.take(draft.newCounters, draft.tally);
        samples.take(draft.newSamples, draft.tally);
        fingerprints.add(fingerprint);
        if (fingerprints.size() > MAX_FINGERPRINTS) {
            fingerprints.remove(fingerprints.iterator().next());
        }
        if (draft.yielded) {
            draft.tally.add(Finding.FILE, 1);
        } else {
            String losses = draft.tally.losses();
            draft.tally.note(
                    Finding.EMPTY_FILE, name + ": " + (losses.isEmpty() ? "it holds no measurements" : losses));
        }
        return draft.tally;
    }

    /** What one file holds, kept apart until its end has been seen. */
    private final class Draft implements Contents {
        private final String file;
        private final Tally tally = new Tally();
        private final CounterBook newCounters = new CounterBook(cells);
        private final SampleBook newSamples = new SampleBook(samplesPerCell);
        private boolean yielded;

        Draft(String file) {
            this.file = file;
        }

        @Override
        public boolean wants(String counter) {
            return formulas.uses(counter);
        }

        @Override
        public void counters(CounterRow row) {
            if (row.values().isEmpty()) {
                tally.note(Finding.UNUSED_ROW, row.object());
                return;
            }
            int cell = finder.owning(row.object());
            Interval interval = PeriodGrid.tidied(row.interval());
            Optional<Finding> objection = scope.objection(interval);
            if (cell == CellFinder.NONE) {
                tally.note(Finding.UNKNOWN_OBJECT, row.object());
            } else if (objection.isPresent()) {
                tally.note(objection.get(), interval);
            } else {
                int owner = row.object().toString().hashCode();
                row.values()
                        .forEach((counter, text) -> numbers(counter, text).ifPresent(numbers -> {
                            String name = counter.toLowerCase(Locale.ROOT).intern();
                            newCounters.put(
                                    interval, cell, new CellCounters.Value(name, numbers, owner, row.suspect()), tally);
                            tally.add(Finding.COUNTER_VALUE, 1);
                            yielded = true;
                        }));
            }
        }

        @Override
        public void report(Report report) {
            Optional<Finding> objection = scope.objection(report.time());
            if (objection.isPresent()) {
                tally.note(
                        objection.get(),
                        report.time().isPresent() ? report.time().get() : file);
                return;
            }
            matcher.match(report, tally).ifPresent(sample -> {
                newSamples.offer(scope.periodOf(report.time()), file, sample, tally);
                yielded = true;
            });
        }

        @Override
        public void skipped(Finding why, String example) {
            tally.note(why, example);
        }

        private Optional<double[]> numbers(String counter, String text) {
            if (text.isEmpty()) {
                tally.note(Finding.MISSING_VALUE, counter);
                return Optional.empty();
            }
            double[] numbers = Stream.of(text.split(",", MAX_BINS))
                    .mapToDouble(Collector::number)
                    .toArray();
            if (!DoubleStream.of(numbers).allMatch(Double::isFinite)) {
                tally.note(Finding.BAD_VALUE, counter + " = " + Spelling.quote(text));
                return Optional.empty();
            }
            return Optional.of(numbers);
        }
    }

    /** NaN for anything but a decimal number, which rules out Java's own spellings such as 1d and 0x1p3. */
    private static double number(String text) {
        try {
            return text.chars().allMatch(c -> "0123456789+-.eE ".indexOf(c) >= 0)
                    ? Double.parseDouble(text)
                    : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}

package dev.plateau.exports;

import dev.plateau.casefile.RelationsFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.FileArchive;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.Times;
import dev.plateau.config.Durations;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.format.ExportReader;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.heading.Headings;
import dev.plateau.exports.network.Assumption;
import dev.plateau.exports.network.CaseRelations;
import dev.plateau.exports.network.CellList;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.Collector;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.exports.period.PeriodGrid;
import dev.plateau.exports.predict.Predictor;
import dev.plateau.exports.source.ExportTree;
import dev.plateau.exports.source.LocalFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Turns exported files into a case. Options that are set here override the settings file. Every fault of a file is a
 * {@link BadInputException}.
 */
public final class CaseImport {
    /** What people keep beside their exports, and mean only to be read by people. */
    private static final Pattern PAPERS =
            Pattern.compile("(?i)(\\.(md|pdf|docx?|pptx?|png|jpe?g|msi|pln)|\\breadme(\\.txt)?|thumbs\\.db)$");

    private final List<Path> paths;
    private final Optional<Path> settingsFile;
    private final List<Path> cellLists = new ArrayList<>();
    private final List<Assumption> assumptions = new ArrayList<>();
    private Optional<Path> relationsFile = Optional.empty();
    private Optional<String> preset = Optional.empty();
    private Optional<ZoneId> zone = Optional.empty();
    private Optional<Times.DateOrder> dateOrder = Optional.empty();
    private Optional<String> from = Optional.empty();
    private Optional<String> to = Optional.empty();
    private Optional<Duration> period = Optional.empty();
    private final List<Map.Entry<String, String>> columns = new ArrayList<>();
    private boolean predict;
    private boolean latest;
    private boolean skipBadFiles;
    private Consumer<String> notes = note -> {};

    /** Receives every counter value. {@code value} is as the file has it, or empty if it is marked as missing. */
    @FunctionalInterface
    public interface CounterListener {
        void accept(String object, Instant start, Instant end, String counter, String value, boolean suspect);
    }

    /** Reads these files and folders or, if there are none, the input that the adapter's settings name. */
    public CaseImport(List<Path> paths, Optional<Path> settingsFile) {
        this.paths = List.copyOf(paths);
        this.settingsFile = settingsFile;
    }

    /** Adds a list of cells. Later ones add cells or columns to the first. */
    public CaseImport cellList(Path file) {
        cellLists.add(file);
        return this;
    }

    /** A value for a field where the lists have none, as in {@code power=40W} or {@code B20:bandwidth=10}. */
    public CaseImport assume(String fieldAndValue) {
        assumptions.add(Assumption.parse(fieldAndValue));
        return this;
    }

    /** The neighbour relations. Without this, any table of them among the files is read. */
    public CaseImport relations(Path file) {
        relationsFile = Optional.of(file);
        return this;
    }

    /** The counter formulas, such as {@code ts28552} or {@code huawei}; by default {@code any}. */
    public CaseImport preset(String name) {
        preset = Optional.of(oneOf(name, Formulas.PRESETS));
        return this;
    }

    /** The zone of times that carry no offset; by default UTC. */
    public CaseImport timeZone(ZoneId value) {
        zone = Optional.of(value);
        return this;
    }

    /** {@code day-first} or {@code month-first}, for dates such as 01/02/2025. */
    public CaseImport dateOrder(String name) {
        dateOrder = Optional.of(Inputs.dateOrder(oneOf(name, Inputs.DATE_ORDERS)));
        return this;
    }

    /** Leaves out what came before this time, which is read as the files' times are. */
    public CaseImport from(String time) {
        from = Optional.of(time);
        return this;
    }

    public CaseImport to(String time) {
        to = Optional.of(time);
        return this;
    }

    /** The length of the case's periods, such as {@code 1h}, and of rows that do not show their own. */
    public CaseImport period(String length) {
        period = Durations.parse(length).filter(Inputs::dividesADay);
        if (period.isEmpty()) {
            throw new IllegalArgumentException(
                    Spelling.quote(length) + " is no period; it must divide a day, as 15m and 1h do");
        }
        return this;
    }

    /** Takes a field, such as {@code load}, from the column with this heading, or from none if it is empty. */
    public CaseImport column(String field, String heading) {
        columns.add(Map.entry(Headings.fieldNamed(field), heading));
        return this;
    }

    /** Draws samples from a propagation model for cells that have too few reports. */
    public CaseImport predict(boolean value) {
        predict = value;
        return this;
    }

    /** Writes only the newest period that has a load, and not all of them. */
    public CaseImport latest(boolean value) {
        latest = value;
        return this;
    }

    /** Counts a file that cannot be read, where the default is to stop at it. */
    public CaseImport skipBadFiles(boolean value) {
        skipBadFiles = value;
        return this;
    }

    /** Hears of each file that is bad or yields nothing, and of oddities in the cell list. */
    public CaseImport onNote(Consumer<String> listener) {
        notes = listener;
        return this;
    }

    /**
     * Writes a case into a folder. Counters alone give one without samples, and without a cell list one that has only
     * {@code periods.csv}; such cases can be assessed, but not planned.
     */
    public ImportSummary writeCase(Path folder) throws IOException {
        Inputs inputs = inputs();
        List<Path> lists =
                cellLists.isEmpty() ? inputs.topKeys().cells().stream().toList() : cellLists;
        ExportReader reader = reader(inputs);
        ImportLog log = new ImportLog(notes);
        Formulas formulas = new Formulas(inputs.topKeys().counters(), preset, Formulas.Purpose.CASE);
        List<Path> named = new ArrayList<>(lists);
        relationsFile.ifPresent(named::add);
        named.forEach(file -> protect(file, folder));
        List<ListedCell> cells = lists.isEmpty()
                ? cellsInCounters(inputs, reader, formulas)
                : CellList.read(lists, reader.headings().sites(), assumptions, predict, log);
        cells.stream().flatMap(cell -> cell.patternFile().stream()).distinct().forEach(named::add);
        CaseRelations relations = new CaseRelations(cells);
        relationsFile.ifPresent(file -> readRelations(file, relations, log));

        ImportWindow window =
                new ImportWindow(new TimeSpan(time(from, reader, Instant.MIN), time(to, reader, Instant.MAX)));
        Collector collector = new Collector(
                cells,
                formulas,
                reader,
                window,
                inputs.samplesPerCell(),
                Optional.of(relations).filter(any -> relationsFile.isEmpty()));
        new Gathering(files(inputs, log.tally), collector, file -> isInput(file, named, folder), log::mapped)
                .run(reader);
        requireChosenColumnsUsed(reader);

        ZoneId localZone = reader.times().zone();
        Optional<PeriodGrid> grid = reader.rowLength().map(length -> PeriodGrid.inZone(length, localZone));
        MeasuredPeriods all = MeasuredPeriods.of(cells, collector, formulas, grid, localZone, log.tally);
        Soundness.requireMostRowsUsed(all, log.tally);
        MeasuredPeriods periods = latest ? all.latest() : all;
        CaseDraft draft = new CaseDraft(cells, periods, localZone, log.tally);
        ImportSummary.Outcome outcome;
        if (lists.isEmpty()) {
            outcome = draft.writePeriodsOnly(folder);
        } else {
            Soundness.requireTrafficToFitLoads(all, cells);
            Optional<Predictor> predictor = predict ? Optional.of(new Predictor(cells)) : Optional.empty();
            outcome = draft.write(folder, collector.samples().pools(window.times()), predictor, relations.all());
        }
        return new ImportSummary(
                outcome,
                periods.busiest().map(MeasuredPeriods.Period::time),
                log.tally,
                log.mappings(),
                formulas.unsupportedChecks(collector.counterNames()));
    }

    /** Reads every counter of every object, with no need of a cell list. Returns the number of values. */
    public long listCounters(CounterListener listener) throws IOException {
        Inputs inputs = inputs();
        ExportReader reader = reader(inputs);
        CounterListing listing = new CounterListing(listener);
        files(inputs, new FindingCounts()).forEach(1, name -> true, (file, name) -> {
            long before = listing.values();
            reader.read(file, listing);
            return listing.values() == before ? () -> notes.accept(name + ": it holds no counters") : () -> {};
        });
        return listing.values();
    }

    private List<ListedCell> cellsInCounters(Inputs inputs, ExportReader reader, Formulas formulas) throws IOException {
        if (predict || relationsFile.isPresent() || !assumptions.isEmpty()) {
            throw new IllegalArgumentException(
                    "--predict, --relations and --assume need a site list; name it with --cells");
        }
        CounterObjects objects = new CounterObjects(formulas);
        files(inputs, new FindingCounts()).forEach(1, name -> true, (file, name) -> {
            reader.read(file, objects);
            return () -> {};
        });
        return objects.cells();
    }

    private static void readRelations(Path file, CaseRelations relations, ImportLog log) {
        try (Table table = RelationsFile.open(file)) {
            log.mapped(file.toString(), relations.add(table, log::leftOut));
        }
        if (relations.all().isEmpty()) {
            throw new BadInputException(
                    file, "no relation between two listed cells can be used. " + log.tally.losses());
        }
    }

    private void requireChosenColumnsUsed(ExportReader reader) {
        for (String heading : reader.headings().unused()) {
            if (columns.stream().anyMatch(column -> column.getValue().equals(heading))) {
                throw new IllegalArgumentException("no table that needs it has the column " + Spelling.quote(heading));
            }
        }
    }

    private ImportFiles files(Inputs inputs, FindingCounts tally) {
        return new ImportFiles(
                () -> paths.isEmpty()
                        ? List.of(inputs.source())
                        : paths.stream().<ExportTree>map(LocalFolder::new).toList(),
                skipBadFiles,
                notes,
                tally);
    }

    /** The cell list and the settings may lie among the inputs. A workbook that is named as both holds both. */
    private boolean isInput(Path file, List<Path> lists, Path folder) {
        protect(file, folder);
        boolean isListOnly = lists.stream().anyMatch(named -> isSameFile(file, named))
                && !(paths.contains(file) && FileArchive.kindOf(file) == FileArchive.Kind.WORKBOOK);
        boolean isPaper =
                !paths.contains(file) && PAPERS.matcher(file.toString()).find();
        return !isListOnly
                && !isPaper
                && settingsFile.filter(settings -> isSameFile(file, settings)).isEmpty();
    }

    private Inputs inputs() {
        return Inputs.read(settingsFile.map(YamlSection::read).orElseGet(YamlSection::none));
    }

    private ExportReader reader(Inputs inputs) {
        return new ExportReader(
                new Times(
                        zone.orElse(inputs.times().zone()),
                        dateOrder.orElse(inputs.times().order())),
                period.or(inputs.keys()::period),
                inputs.headings(columns));
    }

    private static Instant time(Optional<String> text, ExportReader reader, Instant otherwise) {
        if (text.isEmpty()) {
            return otherwise;
        }
        try {
            return reader.times()
                    .parse(text.get())
                    .orElseThrow(() -> new DateTimeException("is ambiguous; add its offset"));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(Spelling.quote(text.get()) + " " + e.getMessage(), e);
        }
    }

    private static String oneOf(String given, List<String> names) {
        return names.stream()
                .filter(given::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        Spelling.quote(given) + " is not one of " + String.join(", ", names)));
    }

    private static void protect(Path input, Path folder) {
        if (CaseDraft.files(folder).stream().anyMatch(output -> isSameFile(input, output))) {
            throw new IllegalArgumentException(input
                    + " is an input, and the case would replace it; write the case to a folder outside the inputs");
        }
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException e) {
            throw new BadInputException(one, BadInputException.reason(e));
        }
    }
}

package dev.plateau.exports.period;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.format.ExportReader;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.network.CaseRelations;
import dev.plateau.exports.network.CellFinder;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.network.NodeCells;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads files into the books of counters and samples. A file counts whole or not at all. */
public final class Collector {
    public static final int DEFAULT_SAMPLES_PER_CELL = 2000;

    /** Samples of one period, over all cells: about 120 MB with eight neighbours each. */
    public static final int MAX_SAMPLES = 1_000_000;

    private static final int MAX_FINGERPRINTS = 200_000;
    private static final long LARGE_FILE_BYTES = 4 << 20;

    private final ExportReader reader;
    private final FileDraft.Shared shared;
    private final CounterBook counters;
    private final SampleBook samples;
    private final Set<String> fingerprints = new LinkedHashSet<>();
    private final Set<String> counterNames = new HashSet<>();

    public Collector(List<ListedCell> cells, Formulas formulas, ExportReader reader, Scope scope, int samplesPerCell) {
        this(cells, formulas, reader, scope, samplesPerCell, Optional.empty());
    }

    /** {@code relations} takes the tables of relations that lie among the files. */
    public Collector(
            List<ListedCell> cells,
            Formulas formulas,
            ExportReader reader,
            Scope scope,
            int samplesPerCell,
            Optional<CaseRelations> relations) {
        int perCell = Math.max(1, Math.min(samplesPerCell, MAX_SAMPLES / cells.size()));
        CellFinder finder = new CellFinder(cells);
        this.reader = reader;
        this.shared = new FileDraft.Shared(
                cells,
                formulas,
                scope,
                perCell,
                finder,
                NodeCells.of(cells),
                new ReportMatcher(cells, finder, scope.wantsOtherCarriers()),
                relations);
        this.counters = new CounterBook(cells, false);
        this.samples = new SampleBook(perCell);
    }

    public CounterBook counters() {
        return counters;
    }

    public SampleBook samples() {
        return samples;
    }

    /** In lower case, the counters that some listed cell has had. */
    public Set<String> counterNames() {
        return Collections.unmodifiableSet(counterNames);
    }

    /**
     * Reads a file, of which {@code name} is the lasting name, and says what became of it.
     *
     * @throws BadInputException leaving the books as they were
     */
    public FindingCounts add(Path file, String name) {
        return take(read(file, name, reader));
    }

    /** The first half of {@link #add}, which leaves the books alone. Threads may call it at once. */
    public FileDraft read(Path file, String name, ExportReader by) {
        FileDraft draft = new FileDraft(name, shared);
        if (file.toFile().length() < LARGE_FILE_BYTES) {
            draft.fingerprint = by.read(file, draft);
        } else {
            try (ContentsRelay relay = new ContentsRelay(draft)) {
                draft.fingerprint = by.read(file, relay);
                relay.finish();
            }
        }
        return draft;
    }

    /** The second half of {@link #add}. */
    public FindingCounts take(FileDraft draft) {
        if (!fingerprints.add(draft.fingerprint)) {
            FindingCounts repeated = new FindingCounts();
            repeated.note(InputFinding.REPEATED_FILE, draft.file);
            return repeated;
        }
        if (fingerprints.size() > MAX_FINGERPRINTS) {
            fingerprints.remove(fingerprints.iterator().next());
        }
        counters.take(draft.counters, draft.tally);
        samples.take(draft.samples, draft.tally);
        counterNames.addAll(draft.counterNames());
        if (draft.yielded) {
            draft.tally.add(InputFinding.FILE, 1);
        } else {
            String losses = draft.tally.losses();
            draft.tally.note(
                    InputFinding.EMPTY_FILE,
                    draft.file + ": " + (losses.isEmpty() ? "it holds no measurements" : losses));
        }
        return draft.tally;
    }
}

package dev.plateau.exports;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.format.ExportReader;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.RowSpacing;
import dev.plateau.exports.period.Collector;
import dev.plateau.exports.period.FileDraft;
import dev.plateau.exports.period.FindingCounts;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Reads an import's files into its collector. A table of one time cannot tell how long its rows last, so such tables
 * wait for a second round, when the spacing of them all is known.
 */
final class Gathering {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    private final ImportFiles files;
    private final Collector collector;
    private final Predicate<Path> isInput;
    private final BiConsumer<String, Map<String, String>> mappings;
    private final Set<String> waiting = new LinkedHashSet<>();
    private final NavigableSet<Instant> waitingTimes = new TreeSet<>();

    Gathering(
            ImportFiles files,
            Collector collector,
            Predicate<Path> isInput,
            BiConsumer<String, Map<String, String>> mappings) {
        this.files = files;
        this.collector = collector;
        this.isInput = isInput;
        this.mappings = mappings;
    }

    void run(ExportReader reader) throws IOException {
        round(reader, name -> true, true);
        if (!waiting.isEmpty()) {
            round(reader.withRowLength(lengthOfWaitingRows(reader)), Set.copyOf(waiting)::contains, false);
        }
    }

    private void round(ExportReader reader, Predicate<String> wanted, boolean mayWait) throws IOException {
        files.forEach(THREADS, wanted, (file, name) -> {
            if (!isInput.test(file)) {
                return () -> {};
            }
            FileDraft draft = collector.read(file, name, reader);
            return () -> take(name, draft, mayWait);
        });
    }

    private void take(String name, FileDraft draft, boolean mayWait) {
        if (mayWait && !draft.assumedTimes().isEmpty()) {
            waiting.add(name);
            waitingTimes.addAll(draft.assumedTimes());
            return;
        }
        draft.mappings().forEach(mapping -> mappings.accept(name, mapping));
        FindingCounts found = collector.take(draft);
        found.examples(InputFinding.EMPTY_FILE).forEach(why -> files.notes().accept("nothing was used from " + why));
        files.tally().addAll(found);
    }

    private Duration lengthOfWaitingRows(ExportReader reader) {
        RowSpacing spacing = new RowSpacing();
        waitingTimes.forEach(
                time -> spacing.add(onLocalClock(waitingTimes.first(), reader), onLocalClock(time, reader)));
        String first = waiting.iterator().next();
        if (reader.rowLength().isPresent()) {
            return spacing.lengthAgainst(reader.rowLength().get(), waitingTimes.size())
                    .orElse(reader.rowLength().get());
        } else if (spacing.isEmpty()) {
            throw new BadInputException(
                    Path.of(first),
                    "it has one time and no duration, so nothing tells how long its rows last; give --period, such as 15m, 1h or 24h");
        }
        return spacing.length()
                .orElseThrow(
                        () -> new BadInputException(Path.of(first), "here and in files like it, " + spacing.doubt()));
    }

    private static Instant onLocalClock(Instant time, ExportReader reader) {
        return time.plusSeconds(reader.times().zone().getRules().getOffset(time).getTotalSeconds());
    }
}

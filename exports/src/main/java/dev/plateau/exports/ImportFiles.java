package dev.plateau.exports;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.exports.period.OrderedWork;
import dev.plateau.exports.source.ExportTree;
import dev.plateau.exports.source.LocalFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Goes through an import's files in the order of their names. Local ones are read on all cores. */
record ImportFiles(
        Supplier<List<ExportTree>> sources, boolean skipBadFiles, Consumer<String> notes, FindingCounts tally) {
    private static final int TASKS_PER_THREAD = 4;
    private static final int USUAL_EXPANSION = 20;

    interface Work {
        /** Reads a file, perhaps beside others. What it returns is run in the file's turn, on the caller's thread. */
        Runnable read(Path file, String name);
    }

    void forEach(int threads, Predicate<String> wanted, Work work) throws IOException {
        // What a file leaves in memory is at most a few times its size, so small files may be read side by side.
        long budget = Runtime.getRuntime().maxMemory() / 16;
        for (ExportTree each : sources.get()) {
            try (ExportTree source = each;
                    OrderedWork tasks = new OrderedWork(source instanceof LocalFolder ? threads : 1, budget)) {
                List<ExportTree.Entry> entries = source.list().stream()
                        .filter(entry -> wanted.test(entry.name()))
                        .sorted(Comparator.comparing(ExportTree.Entry::name))
                        .toList();
                for (ExportTree.Entry entry : entries) {
                    long cost =
                            threads == 1 ? budget : Math.max(unpackedBytes(entry), budget / TASKS_PER_THREAD / threads);
                    tasks.add(cost, () -> read(source, entry, work));
                }
                tasks.finish();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }
    }

    private Runnable read(ExportTree source, ExportTree.Entry entry, Work work) {
        Runnable[] lastStep = {() -> {}};
        try {
            source.fetch(entry, file -> lastStep[0] = work.read(file, entry.name()));
            return lastStep[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (BadInputException e) {
            if (!skipBadFiles) {
                throw e;
            }
            return () -> {
                notes.accept(String.valueOf(e.getMessage()));
                tally.note(InputFinding.BAD_FILE, entry.name());
            };
        }
    }

    private static long unpackedBytes(ExportTree.Entry entry) {
        boolean packed = Stream.of("gz", ".zip", ".xlsx").anyMatch(entry.name()::endsWith);
        return entry.bytes() * (packed ? USUAL_EXPANSION : 1);
    }
}

package dev.plateau.adapter.o1.source;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.exports.source.ExportTree;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices the files of a source that are new or changed, once they have stopped growing. */
public final class Inbox implements Arrivals {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

    private final ExportTree source;
    private final Duration maxAge;
    private Set<ExportTree.Entry> previous = Set.of();
    private final Set<ExportTree.Entry> taken = new HashSet<>();
    private Set<String> unreadable = Set.of();
    private boolean settled;

    /** Files that are older than the newest by more than {@code maxAge} are history, and are never read. */
    public Inbox(ExportTree source, Duration maxAge) {
        this.source = source;
        this.maxAge = maxAge;
    }

    @Override
    public void deliver(Reader reader, FindingCounts findings) throws IOException {
        for (ExportTree.Entry entry : poll()) {
            try {
                source.fetch(entry, file -> {
                    FindingCounts found = reader.add(file, entry.name());
                    found.examples(InputFinding.EMPTY_FILE).forEach(why -> LOG.warn("Nothing was used from {}", why));
                    findings.addAll(found);
                });
            } catch (BadInputException e) {
                LOG.warn("{}; the file is left out, and will be read again if it changes", e.getMessage());
                findings.note(InputFinding.BAD_FILE, entry.name());
            }
            taken.add(entry);
        }
    }

    /** The files, oldest first, that have not been taken and look as they did at the previous poll. */
    List<ExportTree.Entry> poll() throws IOException {
        Set<String> problems = new TreeSet<>();
        Set<ExportTree.Entry> present = new HashSet<>(source.list(problems::add));
        problems.stream()
                .filter(problem -> !unreadable.contains(problem))
                .forEach(problem -> LOG.warn("{}; what it holds is left out until it can be read", problem));
        unreadable = problems;
        // One file dated far ahead must not make history of all the others.
        Instant now = Instant.now();
        Instant newest = present.stream()
                .map(ExportTree.Entry::modified)
                .max(Comparator.naturalOrder())
                .filter(now::isAfter)
                .orElse(now);
        present.removeIf(entry -> entry.modified().isBefore(newest.minus(maxAge)));
        taken.retainAll(present);
        List<ExportTree.Entry> ready = present.stream()
                .filter(entry -> previous.contains(entry) && !taken.contains(entry))
                .sorted(Comparator.comparing(ExportTree.Entry::modified).thenComparing(ExportTree.Entry::name))
                .toList();
        settled = previous.containsAll(present);
        previous = present;
        return ready;
    }

    @Override
    public void close() {
        source.close();
    }

    @Override
    public boolean isSettled() {
        return settled;
    }
}

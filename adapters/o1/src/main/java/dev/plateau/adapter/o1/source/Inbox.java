package dev.plateau.adapter.o1.source;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Notices the files of a source that are new or changed, once they have stopped growing. */
public final class Inbox {
    private final Source source;
    private final Duration maxAge;
    private Set<Source.Entry> previous = Set.of();
    private final Set<Source.Entry> taken = new HashSet<>();
    private boolean settled;

    /** Files that are older than the newest by more than {@code maxAge} are history, and are never read. */
    public Inbox(Source source, Duration maxAge) {
        this.source = source;
        this.maxAge = maxAge;
    }

    /** The files, oldest first, that have not been taken and look as they did at the previous poll. */
    public List<Source.Entry> poll() throws IOException {
        Set<Source.Entry> present = new HashSet<>(source.list());
        // One file dated far ahead must not make history of all the others.
        Instant now = Instant.now();
        Instant newest = present.stream()
                .map(Source.Entry::modified)
                .max(Comparator.naturalOrder())
                .filter(now::isAfter)
                .orElse(now);
        present.removeIf(entry -> entry.modified().isBefore(newest.minus(maxAge)));
        taken.retainAll(present);
        List<Source.Entry> ready = present.stream()
                .filter(entry -> previous.contains(entry) && !taken.contains(entry))
                .sorted(Comparator.comparing(Source.Entry::modified).thenComparing(Source.Entry::name))
                .toList();
        settled = previous.containsAll(present);
        previous = present;
        return ready;
    }

    /** The file is not offered again unless it changes. */
    public void markTaken(Source.Entry entry) {
        taken.add(entry);
    }

    /** Whether no file was arriving at the last poll. */
    public boolean isSettled() {
        return settled;
    }
}

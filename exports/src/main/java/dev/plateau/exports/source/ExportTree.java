package dev.plateau.exports.source;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A tree of exported files. */
public interface ExportTree extends AutoCloseable {
    int MAX_DEPTH = 8;
    int MAX_FILES = 1_000_000;

    /** A file as it was when listed. It has changed if the entry has. */
    record Entry(String name, long bytes, Instant modified) {}

    /** Every file but those whose names say that they are hidden or still being written. */
    default List<Entry> list() throws IOException {
        List<String> problems = new ArrayList<>();
        List<Entry> entries = list(problems::add);
        if (!problems.isEmpty()) {
            throw new IOException(problems.get(0));
        }
        return entries;
    }

    /** As {@link #list()}, but it goes on past a subfolder that cannot be read, and tells of it. */
    List<Entry> list(Consumer<String> onUnreadable) throws IOException;

    /** Gives {@code reader} a local copy of the file, which lasts only for the call. */
    void fetch(Entry entry, Consumer<Path> reader) throws IOException;

    @Override
    default void close() {}

    static boolean isDraft(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        return name.startsWith(".")
                || name.startsWith("~$")
                || Stream.of(".tmp", ".temp", ".part", ".filepart", "~").anyMatch(name::endsWith);
    }

    static void requireRoom(List<Entry> entries) throws IOException {
        if (entries.size() >= MAX_FILES) {
            throw new IOException("there are over " + MAX_FILES + " files; remove old ones");
        }
    }
}

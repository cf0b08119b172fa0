package dev.plateau.adapter.sdk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A number for each cell, 0 at first: its fencing epoch, or its sleep's end. A change is on disk before it shows. */
final class CellNumbers implements Closeable {
    private final @Nullable CellNumbersFile file;
    private volatile Map<String, Long> byCell;

    /** Without a path, the numbers last only as long as this object. */
    CellNumbers(@Nullable Path path, CellNumbersFile.Kind kind) throws IOException {
        file = path == null ? null : CellNumbersFile.open(path, kind);
        byCell = file == null ? Map.of() : file.atOpening();
    }

    long of(String cellId) {
        return byCell.getOrDefault(cellId, 0L);
    }

    /** Nobody changes the map. */
    Map<String, Long> all() {
        return byCell;
    }

    synchronized void change(Consumer<Map<String, Long>> edit) throws IOException {
        Map<String, Long> edited = new HashMap<>(byCell);
        edit.accept(edited);
        if (file != null && !edited.equals(byCell)) {
            file.replace(edited);
        }
        byCell = edited;
    }

    @Override
    public synchronized void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}

package dev.plateau.adapter.sdk;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each cell's fencing epoch. A raised epoch is on disk before anyone can see it. */
final class Epochs implements Closeable {
    private final @Nullable EpochFile file;
    private volatile Map<String, Long> byCell;

    /** Without a file, the epochs last only as long as this object. */
    Epochs(@Nullable EpochFile file) {
        this.file = file;
        this.byCell = file == null ? Map.of() : file.epochsAtOpening();
    }

    long of(String cellId) {
        return byCell.getOrDefault(cellId, 0L);
    }

    synchronized void raise(Collection<String> cellIds, long epoch) throws IOException {
        if (cellIds.stream().allMatch(cellId -> of(cellId) >= epoch)) {
            return;
        }
        Map<String, Long> raised = new HashMap<>(byCell);
        cellIds.forEach(cellId -> raised.merge(cellId, epoch, Math::max));
        if (file != null) {
            file.replace(raised);
        }
        byCell = raised;
    }

    @Override
    public synchronized void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}

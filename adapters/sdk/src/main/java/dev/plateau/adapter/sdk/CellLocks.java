package dev.plateau.adapter.sdk;

import io.grpc.Context;
import io.grpc.Status;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Lets one request at a time work on a cell, without making requests for other cells wait. */
final class CellLocks {
    private static final long CANCELLATION_CHECK_MS = 50;

    private final Set<String> held = new HashSet<>();

    /** Takes all the cells at once, which rules out deadlock, or throws if the caller gives up first. */
    synchronized void acquire(Collection<String> cellIds) throws InterruptedException {
        while (cellIds.stream().anyMatch(held::contains)) {
            if (Context.current().isCancelled()) {
                throw Status.CANCELLED.asRuntimeException();
            }
            wait(CANCELLATION_CHECK_MS);
        }
        held.addAll(cellIds);
    }

    synchronized void release(Collection<String> cellIds) {
        cellIds.forEach(held::remove);
        notifyAll();
    }
}

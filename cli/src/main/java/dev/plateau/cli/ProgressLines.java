package dev.plateau.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Tells the user that long work is going on: nothing for the first seconds, then a line now and then. */
public final class ProgressLines {
    private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final PrintWriter err;
    private long lastNanos = System.nanoTime();
    private String lastLine = "";

    public ProgressLines(PrintWriter err) {
        this.err = err;
    }

    /** Prints the line if it is time for one, and it is news. Any thread may call it. */
    public synchronized void offer(Supplier<String> line) {
        if (System.nanoTime() - lastNanos >= PAUSE_NANOS) {
            String next = line.get();
            if (!next.equals(lastLine)) {
                err.println(next);
                err.flush();
            }
            lastLine = next;
            lastNanos = System.nanoTime();
        }
    }
}

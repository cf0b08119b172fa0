package dev.plateau.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** Says that a command is still at work, whenever it has printed nothing for two seconds. */
final class Heartbeat {
    private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final long startNanos = System.nanoTime();
    private long lastNanos = startNanos;
    private boolean inMidLine;

    /** The same stream. What goes to it counts as a sign of life. */
    OutputStream watched(OutputStream stream) {
        return new FilterOutputStream(stream) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                synchronized (Heartbeat.this) {
                    stream.write(bytes, from, length);
                    lastNanos = System.nanoTime();
                    inMidLine = length > 0 ? bytes[from + length - 1] != '\n' : inMidLine;
                }
            }
        };
    }

    /** Beats until the process ends. */
    void start(OutputStream err) {
        Thread thread = new Thread(() -> beat(err), "plateau-heartbeat");
        thread.setDaemon(true);
        thread.start();
    }

    private synchronized void beat(OutputStream err) {
        try {
            while (true) {
                long silentNanos = System.nanoTime() - lastNanos;
                if (silentNanos < PAUSE_NANOS) {
                    TimeUnit.NANOSECONDS.timedWait(this, PAUSE_NANOS - silentNanos);
                } else {
                    lastNanos = System.nanoTime();
                    long seconds = TimeUnit.NANOSECONDS.toSeconds(lastNanos - startNanos);
                    err.write((inMidLine ? "" : "working: " + seconds + " s\n").getBytes(StandardCharsets.UTF_8));
                }
            }
        } catch (IOException | InterruptedException unheard) {
            // Nobody is listening.
        }
    }
}

package dev.plateau.adapter.o1.kafka;

import dev.plateau.casefile.table.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** One protocol for fetching a file. Several threads call it at once. */
interface Fetcher {
    long MAX_BYTES = 2L << 30;
    Duration LONGEST_DOWNLOAD = Duration.ofMinutes(5);

    /**
     * @throws BadInputException if the server has said that this file is not to be had
     * @throws IOException if the server is worth another try
     */
    void fetch(Location location, Path copy) throws IOException;

    /** Returns the number of bytes. */
    static long save(Location location, InputStream in, Path copy) throws IOException {
        long deadlineNanos = System.nanoTime() + LONGEST_DOWNLOAD.toNanos();
        byte[] buffer = new byte[1 << 16];
        long bytes = 0;
        try (OutputStream out = Files.newOutputStream(copy)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                bytes += count;
                if (bytes > MAX_BYTES || System.nanoTime() - deadlineNanos > 0) {
                    throw refusal(
                            location,
                            "it is over the limit of " + (MAX_BYTES >> 30) + " GiB, or of "
                                    + LONGEST_DOWNLOAD.toMinutes() + " minutes");
                }
            }
        }
        return bytes;
    }

    static BadInputException refusal(Location location, String why) {
        return new BadInputException(Path.of("notice"), location + " cannot be fetched: " + why);
    }
}

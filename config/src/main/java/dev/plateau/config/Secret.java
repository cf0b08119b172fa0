package dev.plateau.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A password or token. It has no {@code toString} that shows it, so it cannot slip into a log. */
@FunctionalInterface
public interface Secret {
    String reveal() throws IOException;

    static Secret of(String value) {
        return () -> value;
    }

    /** Read anew at each use, so that a rotated token needs no restart. */
    static Secret inFile(Path file) {
        return () -> Files.readString(file).replaceFirst("^\uFEFF", "").replaceFirst("[\r\n]+$", "");
    }
}

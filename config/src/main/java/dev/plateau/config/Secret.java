package dev.plateau.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A password or token. It has no {@code toString} that shows it, so it cannot slip into a log. */
@FunctionalInterface
public interface Secret {
    String reveal() throws IOException;

    /** Checked here, because an HTTP client would quote a bad header in its own complaint. */
    default String revealToken() throws IOException {
        String token = reveal().strip();
        if (!token.matches("[!-~]+")) {
            throw new IOException("the token is empty or holds characters that a header cannot carry");
        }
        return token;
    }

    static Secret of(String value) {
        return () -> value;
    }

    /** Read anew at each use, so that a rotated token needs no restart. */
    static Secret inFile(Path file) {
        return () -> Files.readString(file).replaceFirst("^\uFEFF", "").replaceFirst("[\r\n]+$", "");
    }
}

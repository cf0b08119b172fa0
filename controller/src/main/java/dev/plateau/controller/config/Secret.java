package dev.plateau.controller.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A password or token. It prints as stars, so that it cannot reach a log by accident. */
public record Secret(String value) {
    private static final int MAX_BYTES = 64 << 10;

    static Secret read(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException("it is over 64 KiB");
        }
        String value = Files.readString(file).replace("\uFEFF", "").strip();
        if (value.isEmpty()) {
            throw new IOException("it is empty");
        }
        return new Secret(value);
    }

    @Override
    public String toString() {
        return "***";
    }
}

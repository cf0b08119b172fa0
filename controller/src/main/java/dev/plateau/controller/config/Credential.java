package dev.plateau.controller.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A password or token. It prints as stars, so that it cannot reach a log by accident. */
public record Credential(String value) {
    private static final int MAX_BYTES = 64 << 10;

    static Credential read(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException("it is over 64 KiB");
        }
        String value = Files.readString(file).replace("\uFEFF", "").strip();
        if (value.isEmpty()) {
            throw new IOException("it is empty");
        }
        return new Credential(value);
    }

    @Override
    public String toString() {
        return "***";
    }
}

package dev.plateau.controller.config;

import dev.plateau.config.BadKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A password or token. It prints as stars, so that it cannot reach a log by accident. */
public record Credential(String value) {
    private static final int MAX_BYTES = 64 << 10;

    /** The secret in the file that the key {@code NAME_file} names, or in the variable that {@code NAME_env} names. */
    public static @Nullable Credential of(String name, @Nullable Path file, @Nullable String variable) {
        if (variable != null) {
            if (file != null) {
                throw new BadKey(name + "_env", "give either this or " + name + "_file, not both");
            }
            String value = System.getenv(variable);
            if (value == null || value.isBlank()) {
                throw new BadKey(name + "_env", "the environment variable that it names is not set");
            }
            return new Credential(value);
        }
        try {
            return file == null ? null : read(file);
        } catch (IOException e) {
            throw new BadKey(name + "_file", file + " cannot be used: " + e.getMessage());
        }
    }

    private static Credential read(Path file) throws IOException {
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

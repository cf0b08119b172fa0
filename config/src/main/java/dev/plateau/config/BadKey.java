package dev.plateau.config;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A mistake in one key of the section being read. {@link YamlSection} adds the file, the line and the section's path. */
public final class BadKey extends IllegalArgumentException {
    final String key;

    /** Takes the key's path within the section, with dots; empty for the value being read. */
    public BadKey(String key, String problem) {
        super(problem);
        this.key = key;
    }

    /** The value, which the section must have. */
    public static <T> T required(@Nullable T value, String key, String example) {
        if (value == null) {
            throw new BadKey(key, "is missing; add \"" + key + ": " + example + "\"");
        }
        return value;
    }

    /** Reads an inner section, so that its mistakes are placed in it. */
    public static <T> T within(String section, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadKey bad) {
            throw new BadKey(join(section, bad.key), String.valueOf(bad.getMessage()));
        }
    }

    static String join(String path, String key) {
        return path.isEmpty() || key.isEmpty() ? path + key : path + "." + key;
    }
}

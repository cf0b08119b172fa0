package dev.plateau.config;

/** A configuration that cannot be used. The message names the file, the line, the key and the fix. */
public final class ConfigException extends IllegalArgumentException {
    public ConfigException(String message) {
        super(message);
    }
}

package dev.plateau.config;

import java.nio.file.Path;

/** A setting that names a file, which could be read when the settings were. */
public record ReadableFile(Path path) {}

package dev.plateau.controller.config;

import java.nio.file.Path;
import java.time.Duration;

/**
 * Where plug-ins are, and how long they may take.
 *
 * @param timeout for one answer about a whole domain; for a cost, the whole plan
 */
public record PluginsConfig(Path folder, Duration timeout) {}

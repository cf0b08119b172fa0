package dev.plateau.controller.domain;

import java.time.Instant;

/** Who paused a domain, and why. The reason may be empty. */
public record Pause(String actor, Instant since, String reason) {}

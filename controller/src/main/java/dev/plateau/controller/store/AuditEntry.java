package dev.plateau.controller.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Who did what.
 *
 * @param actor a person or token, or {@link Audit#CONTROLLER}
 * @param action one word, such as {@code pause} or {@code quarantine}
 */
public record AuditEntry(
        long id,
        Instant at,
        String actor,
        String domain,
        String action,
        @Nullable String cell,
        String detail) {}

package dev.plateau.plugin;

import java.time.Instant;
import java.util.List;

/**
 * Something that a domain did or met.
 *
 * @param kind the word that the webhook uses, such as {@code cycle}, {@code rollback} or {@code quarantine}
 * @param cells the cells concerned, if any
 */
public record LoopEvent(String kind, String domain, Instant at, String message, List<String> cells) {
    public LoopEvent {
        cells = List.copyOf(cells);
    }
}

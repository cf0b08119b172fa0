package dev.plateau.controller.guard;

import java.util.Optional;

/** A guard that stops a whole move, on the evidence of a {@code T}. */
interface Veto<T> {
    /** Its fixed name in history and metrics. */
    String name();

    /** Why nothing may move; empty if it has no objection. */
    Optional<String> objection(T evidence);
}

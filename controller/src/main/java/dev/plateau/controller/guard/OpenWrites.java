package dev.plateau.controller.guard;

import java.util.Optional;

/** Starts no move while part of the last one is still on its way. */
final class OpenWrites implements Veto<Draft> {
    @Override
    public String name() {
        return "open-writes";
    }

    @Override
    public Optional<String> objection(Draft draft) {
        int open = draft.facts().situation().writing().size();
        return open == 0
                ? Optional.empty()
                : Optional.of("Waiting for read-back to show " + open + " of the last move's writes.");
    }
}

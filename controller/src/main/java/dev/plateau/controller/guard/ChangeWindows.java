package dev.plateau.controller.guard;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.observe.Situation;
import java.util.Optional;

/** Moves only within the configured hours. A proposal may be made at any time; once approved, it waits for them. */
final class ChangeWindows implements Veto<Draft> {
    @Override
    public String name() {
        return "change-window";
    }

    @Override
    public Optional<String> objection(Draft draft) {
        Situation situation = draft.facts().situation();
        return situation.control().mode() == Mode.APPROVE
                        || situation.policy().limits().allowsChangesAt(situation.now())
                ? Optional.empty()
                : Optional.of("No change window is open.");
    }
}

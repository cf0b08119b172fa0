package dev.plateau.controller.guard;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.observe.Facts;
import java.util.Optional;

/** Stands aside once an adapter shows that a controller with a higher epoch has taken any of the domain's cells. */
final class Fencing implements Veto<Facts> {
    @Override
    public String name() {
        return "fencing";
    }

    @Override
    public Optional<String> objection(Facts facts) {
        int[] taken = facts.cells()
                .filter(cell -> facts.cell(cell).isMember())
                .filter(cell -> facts.cell(cell).entry().reading().getEpoch()
                        > facts.situation().epoch())
                .toArray();
        if (taken.length == 0 || facts.situation().control().mode() == Mode.SHADOW) {
            return Optional.empty();
        }
        return Optional.of("Another controller has taken " + facts.list(taken) + ". Stop it, then restart this one.");
    }
}

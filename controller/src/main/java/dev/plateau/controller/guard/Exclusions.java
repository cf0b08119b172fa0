package dev.plateau.controller.guard;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.observe.Facts;
import java.util.function.IntPredicate;

/** Keeps still the cells that are excluded, yielded or quarantined, or behind an adapter that cannot write. */
final class Exclusions implements Lock {
    @Override
    public String name() {
        return "exclusions";
    }

    @Override
    public IntPredicate locked(Facts facts) {
        boolean shadow = facts.situation().control().mode() == Mode.SHADOW;
        return cell -> facts.isHeld(cell, Hold.Kind.EXCLUDED)
                || facts.isHeld(cell, Hold.Kind.YIELDED)
                || facts.isHeld(cell, Hold.Kind.QUARANTINED)
                || !(shadow || facts.cell(cell).entry().writable());
    }

    @Override
    public String why(Policy policy) {
        return "they are excluded, yielded, quarantined or read-only";
    }
}

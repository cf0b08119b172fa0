package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.observe.Facts;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The neighbours of a cell that is off air must cover for it: they return to baseline, and stay until it is back. */
public final class Outage implements Lock {
    Outage() {}

    /** The neighbours of cells that are off air that are still under their baseline, and may be written. */
    public static int[] toRestore(Facts facts) {
        return neighbours(facts).stream()
                .filter(cell -> facts.isOurs(cell)
                        && !facts.isHeld(cell, Hold.Kind.QUARANTINED)
                        && !facts.cell(cell).isOffAir())
                .filter(facts::isCut)
                .toArray();
    }

    public static int[] offAir(Facts facts) {
        return facts.cells().filter(cell -> facts.cell(cell).isOffAir()).toArray();
    }

    @Override
    public String name() {
        return "outage";
    }

    @Override
    public IntPredicate locked(Facts facts) {
        return neighbours(facts)::get;
    }

    @Override
    public String why(Policy policy) {
        return "a neighbour is off air";
    }

    private static BitSet neighbours(Facts facts) {
        BitSet neighbours = new BitSet();
        for (int off : offAir(facts)) {
            // The inventory's list is often long, so it serves only for a cell that was never seen on air.
            IntStream listed = facts.cell(off).entry().info().getNeighbourIdsList().stream()
                    .mapToInt(facts.observation()::indexOf);
            (facts.borders(off).findAny().isPresent() ? facts.borders(off) : listed.filter(cell -> cell >= 0))
                    .forEach(neighbours::set);
        }
        return neighbours;
    }
}

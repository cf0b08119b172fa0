package dev.plateau.solver.planning;

import java.util.List;

/** A limit that holds a plan back, and the cells at which it does. */
public record BindingLimit(String name, List<Integer> cells) {
    public BindingLimit {
        cells = List.copyOf(cells);
    }
}

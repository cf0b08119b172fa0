package dev.plateau.model.lever;

import java.util.List;

/** Writes that land together or are undone together, such as both directions of a relation. */
public record Group(List<Write> writes) {
    public Group {
        if (writes.isEmpty()) {
            throw new IllegalArgumentException("a group needs a write");
        }
        writes = List.copyOf(writes);
    }

    /** The cells that it writes on. */
    public List<String> cells() {
        return writes.stream().map(write -> write.address().cell()).distinct().toList();
    }
}

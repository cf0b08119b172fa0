package dev.plateau.model;

/** Between which cells users may be handed over. A relation that is absent or barred carries nobody. */
@FunctionalInterface
public interface Relations {
    Relations ALL = (from, to) -> true;

    boolean allowsHandover(int from, int to);
}

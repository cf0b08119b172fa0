package dev.plateau.plugin;

import java.util.Optional;

/** Judges the last move by the period that followed it. If it finds harm, the whole move is rolled back. */
@FunctionalInterface
public interface HarmCheck extends Extension {
    /**
     * What went wrong on a cell that was moved, or on a neighbour of one, such as "it lost half of its users". Empty if
     * nothing did, or nothing is known.
     */
    Optional<String> harm(CellSnapshot cell, Snapshot domain);
}

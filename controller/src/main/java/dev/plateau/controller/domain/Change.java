package dev.plateau.controller.domain;

import java.util.List;

/** One lever's move on one cell, in the lever's unit. */
public record Change(String lever, String cell, double from, double to) {
    /** Values this close are the same value, as the adapter contract counts them. */
    public static final double SAME = 0.001;

    /** The cells that these changes move, in order. */
    public static List<String> cellsOf(List<Change> changes) {
        return changes.stream().map(Change::cell).distinct().toList();
    }
}

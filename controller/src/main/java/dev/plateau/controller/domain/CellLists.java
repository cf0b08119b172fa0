package dev.plateau.controller.domain;

import dev.plateau.plugin.CellSnapshot;
import java.util.List;

/** Names cells in a sentence. */
public final class CellLists {
    private static final int MOST_NAMED = 5;

    private CellLists() {}

    /** The first few, and how many more there are. */
    public static String brief(List<String> cells) {
        String first = String.join(", ", cells.subList(0, Math.min(cells.size(), MOST_NAMED)));
        return cells.size() > MOST_NAMED ? first + " and " + (cells.size() - MOST_NAMED) + " more" : first;
    }

    public static String of(List<? extends CellSnapshot> cells) {
        return brief(cells.stream().map(CellSnapshot::name).toList());
    }
}

package dev.plateau.controller.config;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A set of cell names, in which {@code *} stands for any run of characters. */
public final class CellNames {
    private final Set<String> exact = new HashSet<>();
    private final List<String[]> patterns = new ArrayList<>();

    public CellNames(List<String> written) {
        for (String name : written) {
            if (name.contains("*")) {
                patterns.add(name.split("\\*", -1));
            } else {
                exact.add(name);
            }
        }
    }

    public boolean contains(String cell) {
        for (String[] pieces : patterns) {
            if (matches(pieces, cell)) {
                return true;
            }
        }
        return exact.contains(cell);
    }

    private static boolean matches(String[] pieces, String cell) {
        String last = pieces[pieces.length - 1];
        if (!cell.startsWith(pieces[0]) || !cell.endsWith(last)) {
            return false;
        }
        int reached = pieces[0].length();
        for (int piece = 1; piece < pieces.length - 1; piece++) {
            int found = cell.indexOf(pieces[piece], reached);
            if (found < 0) {
                return false;
            }
            reached = found + pieces[piece].length();
        }
        return reached <= cell.length() - last.length();
    }
}

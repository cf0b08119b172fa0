package dev.plateau.model.energy;

import dev.plateau.model.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which cells share a radio. A cell that names none has one of its own. Radios are numbered by their first cells. */
public final class Radios {
    private final List<String> names = new ArrayList<>();
    private final List<List<Integer>> members = new ArrayList<>();
    private final int[] radioOf;

    private Radios(List<Cell> cells) {
        radioOf = new int[cells.size()];
        Map<String, Integer> named = new HashMap<>();
        for (int index = 0; index < radioOf.length; index++) {
            Cell cell = cells.get(index);
            radioOf[index] = cell.radio().isEmpty() ? count() : named.computeIfAbsent(cell.radio(), name -> count());
            if (radioOf[index] == count()) {
                names.add(cell.radio().isEmpty() ? cell.name() : cell.radio());
                members.add(new ArrayList<>());
            }
            members.get(radioOf[index]).add(index);
        }
        members.replaceAll(List::copyOf);
    }

    public static Radios of(List<Cell> cells) {
        return new Radios(cells);
    }

    public int count() {
        return names.size();
    }

    /** The radio's name, or that of its only cell. */
    public String name(int radio) {
        return names.get(radio);
    }

    /** Ascending. */
    public List<Integer> cells(int radio) {
        return members.get(radio);
    }

    public int radioOf(int cell) {
        return radioOf[cell];
    }
}

package dev.plateau.exports.network;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which cells each managed element has, by their positions in the list. */
public final class ElementCells {
    private final Map<String, Set<Integer>> byElement = new HashMap<>();

    /** As far as the list's objects tell. */
    public static ElementCells of(List<ListedCell> cells) {
        ElementCells elements = new ElementCells();
        for (int cell = 0; cell < cells.size(); cell++) {
            for (DistinguishedName object : cells.get(cell).objects()) {
                elements.add(object, cell);
            }
        }
        return elements;
    }

    public static boolean isElement(DistinguishedName object) {
        return !object.isEmpty() && isElement(object.last());
    }

    /** Notes that a cell has this object, and so belongs to the element that the object is under, if any. */
    public void add(DistinguishedName object, int cell) {
        for (int length = 1; length < object.parts().size(); length++) {
            if (isElement(object.parts().get(length - 1))) {
                String element = new DistinguishedName(object.parts().subList(0, length)).suffixKey(length);
                byElement.computeIfAbsent(element, key -> new HashSet<>()).add(cell);
            }
        }
    }

    /** The cells' objects may leave off leading parts that the element's name has. */
    public Set<Integer> cellsOf(DistinguishedName element) {
        for (int count = element.parts().size(); count > 0; count--) {
            Set<Integer> cells = byElement.get(element.suffixKey(count));
            if (cells != null) {
                return cells;
            }
        }
        return Set.of();
    }

    private static boolean isElement(DistinguishedName.Part part) {
        return part.className().equalsIgnoreCase("ManagedElement");
    }
}

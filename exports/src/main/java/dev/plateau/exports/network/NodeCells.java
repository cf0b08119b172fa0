package dev.plateau.exports.network;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Which cells each managed element, site and radio has, by their positions in the list. */
public final class NodeCells {
    private static final Set<String> ELEMENTS = Set.of("managedelement", "mrbts");

    /** Objects within an element whose meters count all of it. */
    private static final Set<String> WHOLE_ELEMENT = Set.of("enbfunction", "consumedenergymeasurement");

    private final Map<String, Set<Integer>> byElement = new HashMap<>();
    private final Map<String, Set<Integer>> byName = new HashMap<>();

    /** As far as the list tells. */
    public static NodeCells of(List<ListedCell> cells) {
        NodeCells nodes = new NodeCells();
        for (int cell = 0; cell < cells.size(); cell++) {
            ListedCell listed = cells.get(cell);
            for (DistinguishedName object : listed.objects()) {
                nodes.add(object, cell);
            }
            String radio = listed.cell().radio();
            Set<String> sites = new HashSet<>(Set.of(listed.cell().site()));
            listed.aliases().forEach(alias -> sites.add(alias.substring(0, alias.lastIndexOf('-'))));
            for (String site : sites) {
                nodes.name(site, cell);
                nodes.name(radio.isEmpty() ? "" : site + "/" + radio.substring(radio.lastIndexOf('/') + 1), cell);
            }
            nodes.name(radio, cell);
        }
        return nodes;
    }

    /** Whether the object stands for a whole managed element. */
    public static boolean isElement(DistinguishedName written) {
        DistinguishedName object = CellFinder.inSteps(written);
        return !object.isEmpty() && (isOneOf(ELEMENTS, object.last()) || isOneOf(WHOLE_ELEMENT, object.last()));
    }

    /** Notes that a cell has this object, and so belongs to the element that the object is under, if any. */
    public void add(DistinguishedName written, int cell) {
        DistinguishedName element = elementOf(written);
        if (!element.isEmpty()) {
            byElement
                    .computeIfAbsent(element.suffixKey(element.parts().size()), key -> new HashSet<>())
                    .add(cell);
        }
    }

    /** The cells' objects may leave off leading parts that an element's name has. A site or a radio goes by its name in the list. */
    public Set<Integer> cellsOf(DistinguishedName node) {
        DistinguishedName element = elementOf(node);
        for (int count = isElement(node) ? element.parts().size() : 0; count > 0; count--) {
            Set<Integer> cells = byElement.get(element.suffixKey(count));
            if (cells != null) {
                return cells;
            }
        }
        return byName.getOrDefault(node.toString().toLowerCase(Locale.ROOT), Set.of());
    }

    private void name(String name, int cell) {
        if (!name.isEmpty()) {
            byName.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new HashSet<>())
                    .add(cell);
        }
    }

    private static DistinguishedName elementOf(DistinguishedName object) {
        List<DistinguishedName.Part> parts = CellFinder.inSteps(object).parts();
        int length = parts.size();
        while (length > 0 && !isOneOf(ELEMENTS, parts.get(length - 1))) {
            length--;
        }
        return new DistinguishedName(parts.subList(0, length));
    }

    private static boolean isOneOf(Set<String> classes, DistinguishedName.Part part) {
        return classes.contains(part.className().toLowerCase(Locale.ROOT));
    }
}

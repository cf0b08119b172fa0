package dev.plateau.exports.network;

import static dev.plateau.exports.network.CellIdentity.CELLS_PER_ENODEB;
import static dev.plateau.exports.network.CellIdentity.NODE_AND_CELL;

import dev.plateau.model.Technology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the listed cell that a file means. Every answer is a position in the list, or {@link #NONE}. */
public final class CellFinder {
    public static final int NONE = -1;

    private static final Pattern CELL_CLASS =
            Pattern.compile("(?i)(?!.*(external|relation|freq)).*cell ?(fdd|tdd|du|cu|name)?");

    private static final Pattern NAME_CLASS = Pattern.compile("(?i)(nr )?(du )?cell ?name|(nr ?)?(du ?)?小区名称?");
    private static final Pattern NOKIA_PATH = Pattern.compile("[A-Z][A-Z_]*-[^/]+(?:/[A-Z][A-Z_]*-[^/]+){1,16}");

    private final List<ListedCell> cells;
    private final Map<String, Integer> byName = new HashMap<>();
    private final Map<String, Integer> byIdentity = new HashMap<>();
    private final Map<String, Integer> byAlias = new HashMap<>();
    private final Map<String, Integer> byWholeDn = new HashMap<>();
    private final Map<String, Integer> byEndOfDn = new HashMap<>();
    private final Map<List<Integer>, Integer> byArfcnAndPci = new HashMap<>();
    private int longestDn;

    public CellFinder(List<ListedCell> cells) {
        this.cells = cells;
        for (int index = 0; index < cells.size(); index++) {
            ListedCell listed = cells.get(index);
            byName.put(listed.name(), index);
            for (DistinguishedName written : listed.objects()) {
                DistinguishedName object = inSteps(written);
                int length = object.parts().size();
                longestDn = Math.max(longestDn, length);
                putUnique(byWholeDn, object.suffixKey(length), index);
                for (int count = 1; count < length; count++) {
                    putUnique(byEndOfDn, object.suffixKey(count), index);
                }
            }
            for (String alias : listed.aliases()) {
                putUnique(byAlias, alias, index);
            }
            Matcher pair = NODE_AND_CELL.matcher(listed.identity());
            if (pair.matches() && listed.cell().technology() == Technology.LTE) {
                putUnique(
                        byIdentity,
                        Long.toString(Long.parseLong(pair.group(1)) * CELLS_PER_ENODEB + Long.parseLong(pair.group(2))),
                        index);
            }
            if (!listed.identity().isEmpty()) {
                putUnique(byIdentity, listed.identity(), index);
            } else if (listed.arfcn().isPresent() && listed.cell().pci().isPresent()) {
                putUnique(
                        byArfcnAndPci,
                        List.of(listed.arfcn().getAsInt(), listed.cell().pci().getAsInt()),
                        index);
            }
        }
    }

    public int named(String name) {
        return byName.getOrDefault(name, NONE);
    }

    /** The name of the cell that a text stands for: a name, an identity or a managed object. */
    public Optional<String> nameOf(String text) {
        int found = named(text) != NONE ? named(text) : owning(DistinguishedName.parse(text));
        return found == NONE ? Optional.empty() : Optional.of(cells.get(found).name());
    }

    /** The cell whose counters an object holds. Either name may leave off leading parts that the other has. */
    public int owning(DistinguishedName written) {
        DistinguishedName object = inSteps(written);
        int length = object.parts().size();
        for (int count = Math.min(length, longestDn); count > 0; count--) {
            Integer found = byWholeDn.get(object.suffixKey(count));
            if (found != null) {
                return found;
            }
        }
        int found = length <= longestDn ? byEndOfDn.getOrDefault(object.suffixKey(length), NONE) : NONE;
        if (found == NONE) {
            found = named(written.toString().replace("\\,", ","));
        }
        if (found == NONE) {
            found = identifiedBy(written.toString());
        }
        if (found == NONE && length > 0) {
            found = byNameWithin(object);
        }
        // Ericsson calls another node's cell by its global identity, as in ExternalEUtranCellFDD=2621-70012-3.
        return found == NONE && length > 0 && object.last().className().matches("(?i)external.*cell.*")
                ? identifiedBy(object.last().id())
                : found;
    }

    /** The serving cell of a report, whose id may be a name, a whole identity, or one local to its node. */
    public int serving(String node, String id, int arfcn, int pci) {
        int found = byIdentity.isEmpty() ? named(id) : identified(node, id);
        return found == NONE ? byArfcnAndPci.getOrDefault(List.of(arfcn, pci), NONE) : found;
    }

    /** By a whole identity, or by {@code node-cell}, perhaps after the network's codes. */
    private int identifiedBy(String text) {
        Matcher pair = NODE_AND_CELL.matcher(text);
        int found = byIdentity.getOrDefault(text, byAlias.getOrDefault(text, NONE));
        if (found == NONE && pair.matches()) {
            found = inNode(pair.group(1), pair.group(2));
        }
        // A list that calls its cells by their numbers alone does not tell their nodes.
        String number = text.substring(text.lastIndexOf('-') + 1);
        return found == NONE && byAlias.isEmpty() && isNumber(number, 3) ? named(number) : found;
    }

    private int inNode(String node, String local) {
        int found = byIdentity.getOrDefault(node + "-" + local, byAlias.getOrDefault(node + "-" + local, NONE));
        if (found == NONE && isNumber(node, 8) && isNumber(local, 3) && Integer.parseInt(local) < CELLS_PER_ENODEB) {
            found = byIdentity.getOrDefault(
                    Long.toString(Long.parseLong(node) * CELLS_PER_ENODEB + Long.parseLong(local)), NONE);
        }
        return found;
    }

    private int identified(String node, String id) {
        // Some vendors append the carrier and the subframe, as in 123727107:38400:2.
        String bare = id.indexOf(':') > 0 ? id.substring(0, id.indexOf(':')) : id;
        // Others put the node in front, as in 854406-50.
        String local = !node.isEmpty() && bare.startsWith(node + "-") ? bare.substring(node.length() + 1) : bare;
        int found = inNode(node, local);
        if (found == NONE) {
            // A table names its cells, and has no node; in MRO a name counts only where no identity fits.
            found = node.isEmpty() && named(id) != NONE ? named(id) : byIdentity.getOrDefault(bare, named(id));
        }
        return found;
    }

    /** For cells listed without a dn: {@code EUtranCellFDD=name} at the end, or Huawei's {@code Cell Name=name}. */
    private int byNameWithin(DistinguishedName object) {
        DistinguishedName.Part part = object.parts().stream()
                .filter(any -> NAME_CLASS.matcher(any.className()).matches())
                .findFirst()
                .orElse(object.last());
        int found = named(part.id());
        return found != NONE
                        && cells.get(found).objects().isEmpty()
                        && (part.className().isEmpty()
                                || NAME_CLASS.matcher(part.className()).matches()
                                || CELL_CLASS.matcher(part.className()).matches())
                ? found
                : NONE;
    }

    /** Nokia writes {@code MRBTS-7/LNBTS-7/LNCEL-1} for {@code MRBTS=7,LNBTS=7,LNCEL=1}. */
    static DistinguishedName inSteps(DistinguishedName name) {
        if (name.parts().size() != 1
                || !name.last().className().isEmpty()
                || !NOKIA_PATH.matcher(name.last().id()).matches()) {
            return name;
        }
        return new DistinguishedName(Stream.of(name.last().id().split("/"))
                .map(step -> step.split("-", 2))
                .map(step -> new DistinguishedName.Part(step[0], step[1]))
                .toList());
    }

    private static boolean isNumber(String text, int mostDigits) {
        return !text.isEmpty() && text.length() <= mostDigits && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private static <K> void putUnique(Map<K, Integer> index, K key, int cell) {
        index.merge(key, cell, (one, other) -> one.equals(other) ? one : NONE);
    }
}

package dev.plateau.adapter.o1.output;

import dev.plateau.exports.network.DistinguishedName;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * An attribute that an output reads and sets.
 *
 * @param path where it lies within its managed object
 * @param ofRelation whether its object is a neighbour relation, which must be read whole
 * @param defaultValue what it holds if a server leaves it out of a relation that has only 3GPP's attributes
 * @param isState whether the equipment reports it, so that it is no part of the configuration
 */
public record Attribute(List<String> path, boolean ofRelation, Optional<AttributeValue> defaultValue, boolean isState) {
    /** What a relation of TS 28.541 or TS 28.658 holds beside the offset for RSRP. */
    private static final Pattern OTHER_STANDARD_LEAF = Pattern.compile("(?i)id|href|objectClass|objectInstance"
            + "|attributes/(userLabel|(nR)?tCI|adjacentCell|\\w+Ref|is\\w+(Allowed|By)|qOffset"
            + "|cellIndividualOffset/((rsrq|sinr)OffsetSsb|(rsrp|rsrq|sinr)OffsetCsi-?Rs))");

    private static final Set<String> NO = Set.of("false", "no", "0");

    public static Attribute at(List<String> path) {
        return new Attribute(path, false, Optional.empty(), false);
    }

    public static Attribute stateAt(List<String> path) {
        return new Attribute(path, false, Optional.empty(), true);
    }

    public String name() {
        return path.get(path.size() - 1);
    }

    /** Reads it from what a server gave of its object: the text of each leaf, by its path with slashes. */
    public AttributeReading readFrom(Map<String, String> leaves, DistinguishedName object) {
        String own = String.join("/", path);
        String text = leaves.get(own);
        if (text != null) {
            return AttributeReading.of(text).with(permission(leaves));
        }
        // Anything unknown may be this very parameter, in another shape or under a vendor's name.
        Optional<String> stranger = leaves.entrySet().stream()
                .filter(leaf -> !(leaf.getValue().isEmpty() && own.startsWith(leaf.getKey() + "/")))
                .map(Map.Entry::getKey)
                .filter(leaf -> leaf.startsWith(own + "/")
                        || !OTHER_STANDARD_LEAF.matcher(leaf).matches())
                .min(Comparator.comparing(leaf -> !leaf.toLowerCase(Locale.ROOT).contains("offset")));
        AttributeReading reading = defaultValue.isPresent() && stranger.isEmpty()
                ? AttributeReading.of(defaultValue.get().text())
                : AttributeReading.failed("the server has no /" + own + " at " + object
                        + stranger.map(leaf -> "; if it is " + leaf + " there, give that as the path")
                                .orElse(""));
        return reading.with(permission(leaves));
    }

    private static AttributeReading.Permission permission(Map<String, String> leaves) {
        if (forbids(leaves, "isHOAllowed")) {
            return AttributeReading.Permission.NO_HANDOVERS;
        }
        return forbids(leaves, "isMLBAllowed") || forbids(leaves, "isLBAllowed")
                ? AttributeReading.Permission.NO_LOAD_BALANCING
                : AttributeReading.Permission.FREE;
    }

    private static boolean forbids(Map<String, String> leaves, String flag) {
        return leaves.entrySet().stream()
                .anyMatch(leaf -> leaf.getKey().equalsIgnoreCase("attributes/" + flag)
                        && NO.contains(leaf.getValue().toLowerCase(Locale.ROOT)));
    }
}

package dev.plateau.adapter.o1.output.netconf;

import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.exports.network.DistinguishedName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Turns a distinguished name into the nested lists of 3GPP's YANG mapping (TS 32.160): one per class, keyed by id. */
final class YangPath {
    private static final String KEY = "id";
    private static final String SA5 = "urn:3gpp:sa5:";
    private static final Map<String, String> STANDARD_NAMESPACES = Map.ofEntries(
            Map.entry("SubNetwork", SA5 + "_3gpp-common-subnetwork"),
            Map.entry("ManagedElement", SA5 + "_3gpp-common-managed-element"),
            Map.entry("GNBDUFunction", SA5 + "_3gpp-nr-nrm-gnbdufunction"),
            Map.entry("NRCellDU", SA5 + "_3gpp-nr-nrm-nrcelldu"),
            Map.entry("NRSectorCarrier", SA5 + "_3gpp-nr-nrm-nrnetwork-nrsectorcarrier"),
            Map.entry("GNBCUCPFunction", SA5 + "_3gpp-nr-nrm-gnbcucpfunction"),
            Map.entry("NRCellCU", SA5 + "_3gpp-nr-nrm-nrcellcu"),
            Map.entry("NRCellRelation", SA5 + "_3gpp-nr-nrm-nrcellrelation"),
            Map.entry("NRFreqRelation", SA5 + "_3gpp-nr-nrm-nrfreqrelation"),
            Map.entry("CESManagementFunction", SA5 + "_3gpp-nr-nrm-cesmanagementfunction"),
            Map.entry("CommonBeamformingFunction", SA5 + "_3gpp-nr-nrm-nrnetwork-commonbeamformingfunction"));
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][\\w.-]*");

    private final List<String> attributePath;
    private final Attribute parameter;
    private final NavigableMap<String, String> namespaces = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** {@code ownNamespaces} adds to and overrides the standard ones, by the name of a class or an attribute. */
    YangPath(Attribute parameter, Map<String, String> ownNamespaces) {
        attributePath = parameter.path();
        this.parameter = parameter;
        namespaces.putAll(ownNamespaces);
        STANDARD_NAMESPACES.forEach(namespaces::putIfAbsent);
    }

    YangPath of(Attribute parameter) {
        return new YangPath(parameter, namespaces);
    }

    boolean leadsToState() {
        return parameter.isState();
    }

    /** Why the object cannot be addressed; empty if it can. */
    Optional<String> flaw(DistinguishedName object) {
        List<DistinguishedName.Part> parts = onDevice(object).parts();
        if (!parts.stream()
                .allMatch(part -> IDENTIFIER.matcher(part.className()).matches())) {
            return Optional.of("\"" + object + "\" is not of the form Class=id,Class=id");
        }
        return namespaces.containsKey(parts.get(0).className())
                ? Optional.empty()
                : Optional.of("the namespace of " + parts.get(0).className() + " is not known; add it to namespaces");
    }

    /** A device's tree starts at its managed element; what comes before only places it in the management system. */
    static DistinguishedName onDevice(DistinguishedName object) {
        List<DistinguishedName.Part> parts = object.parts();
        for (int n = 0; n < parts.size(); n++) {
            if (parts.get(n).className().equalsIgnoreCase("ManagedElement")) {
                return new DistinguishedName(parts.subList(n, parts.size()));
            }
        }
        return object;
    }

    /** A subtree filter that selects the knobs of these objects, with each shared ancestor written once. */
    List<Element> filter(List<DistinguishedName> objects) {
        // An entry that names nothing but its key selects the whole object.
        List<Element> wanted = parameter.ofRelation() ? List.of() : List.of(attribute(Element.of(leafName())));
        return branches(objects.stream().map(object -> onDevice(object).parts()).toList(), wanted);
    }

    /** An edit that, under the default operation "none", sets the knob but never creates its object. */
    List<Element> edit(DistinguishedName object, AttributeValue value) {

        // The merge starts at the outermost container, since those that hold only defaults may not exist yet.
        Element merge = attribute(Element.leaf(leafName(), value.text()))
                .with(Map.of("xmlns:nc", Element.NETCONF, "nc:operation", "merge"));
        return branches(List.of(onDevice(object).parts()), List.of(merge));
    }

    /** The parameter of each of these objects, in a reply's {@code data}. */
    Map<ObjectAddress, AttributeReading> readFrom(Element data, List<ObjectAddress> targets) {
        Map<List<DistinguishedName.Part>, List<Element>> entries = new HashMap<>();
        index(data, List.of(), entries);
        Map<ObjectAddress, AttributeReading> readings = new HashMap<>();
        for (ObjectAddress target : targets) {
            List<Element> found = entries.get(onDevice(target.object()).parts().stream()
                    .map(part -> new DistinguishedName.Part(spelled(part.className()), part.id()))
                    .toList());
            if (found == null) {
                readings.put(target, AttributeReading.failed("the server has no such knob at " + target.object()));
            } else {
                Map<String, String> leaves = new LinkedHashMap<>();
                found.forEach(entry -> collect(entry, "", leaves));
                readings.put(target, parameter.readFrom(leaves, target.object()));
            }
        }
        return readings;
    }

    private static void index(
            Element parent,
            List<DistinguishedName.Part> path,
            Map<List<DistinguishedName.Part>, List<Element>> entries) {
        for (Element child : parent.children()) {
            if (child.children(KEY).findAny().isPresent()) {
                List<DistinguishedName.Part> longer = new ArrayList<>(path);
                longer.add(new DistinguishedName.Part(child.name(), child.textOf(KEY)));
                entries.computeIfAbsent(longer, key -> new ArrayList<>()).add(child);
                index(child, longer, entries);
            }
        }
    }

    /** A leaf that comes several times is a list, and reads as no single value. */
    private static void collect(Element parent, String prefix, Map<String, String> leaves) {
        for (Element child : parent.children()) {
            if (child.children().isEmpty()) {
                leaves.merge(prefix + child.name(), child.text(), (one, other) -> one + ", " + other);
            } else {
                collect(child, prefix + child.name() + "/", leaves);
            }
        }
    }

    private List<Element> branches(List<List<DistinguishedName.Part>> paths, List<Element> within) {
        List<Element> branches = new ArrayList<>();
        Map<DistinguishedName.Part, List<List<DistinguishedName.Part>>> tailsByHead = new LinkedHashMap<>();
        for (List<DistinguishedName.Part> path : paths) {
            if (path.isEmpty()) {
                branches.addAll(within);
            } else {
                tailsByHead
                        .computeIfAbsent(path.get(0), head -> new ArrayList<>())
                        .add(path.subList(1, path.size()));
            }
        }
        tailsByHead.forEach((head, tails) -> {
            List<Element> children = new ArrayList<>(List.of(Element.leaf(KEY, head.id())));
            children.addAll(branches(tails, within));
            branches.add(placed(Element.of(spelled(head.className()), children)));
        });
        return branches;
    }

    private Element attribute(Element leaf) {
        Element nested = placed(leaf);
        for (int n = attributePath.size() - 2; n >= 0; n--) {
            nested = placed(Element.of(attributePath.get(n), nested));
        }
        return nested;
    }

    private Element placed(Element element) {
        return element.in(namespaces.getOrDefault(element.name(), ""));
    }

    private String spelled(String className) {
        return namespaces.containsKey(className) ? namespaces.ceilingKey(className) : className;
    }

    private String leafName() {
        return attributePath.get(attributePath.size() - 1);
    }
}

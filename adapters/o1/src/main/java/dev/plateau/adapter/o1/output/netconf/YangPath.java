package dev.plateau.adapter.o1.output.netconf;

import dev.plateau.adapter.o1.output.KnobValue;
import dev.plateau.adapter.o1.output.Parameter;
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
import java.util.stream.Stream;

/** Turns a distinguished name into the nested lists of 3GPP's YANG mapping (TS 32.160): one per class, keyed by id. */
final class YangPath {
    private static final String KEY = "id";
    private static final String SA5 = "urn:3gpp:sa5:";
    private static final Map<String, String> STANDARD_NAMESPACES = Map.of(
            "SubNetwork", SA5 + "_3gpp-common-subnetwork",
            "ManagedElement", SA5 + "_3gpp-common-managed-element",
            "GNBDUFunction", SA5 + "_3gpp-nr-nrm-gnbdufunction",
            "NRCellDU", SA5 + "_3gpp-nr-nrm-nrcelldu",
            "NRSectorCarrier", SA5 + "_3gpp-nr-nrm-nrnetwork-nrsectorcarrier",
            "GNBCUCPFunction", SA5 + "_3gpp-nr-nrm-gnbcucpfunction",
            "NRCellCU", SA5 + "_3gpp-nr-nrm-nrcellcu",
            "NRCellRelation", SA5 + "_3gpp-nr-nrm-nrcellrelation");
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][\\w.-]*");

    private final List<String> attributePath;
    private final Optional<KnobValue> defaultValue;
    private final NavigableMap<String, String> namespaces = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** {@code ownNamespaces} adds to and overrides the standard ones, by the name of a class or an attribute. */
    YangPath(Parameter parameter, Map<String, String> ownNamespaces) {
        attributePath = parameter.path();
        defaultValue = parameter.defaultValue();
        namespaces.putAll(ownNamespaces);
        STANDARD_NAMESPACES.forEach(namespaces::putIfAbsent);
    }

    YangPath of(Parameter parameter) {
        return new YangPath(parameter, namespaces);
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
        // Where a knob at its default may be left out, all attributes are asked for, to show that its object is there.
        Element wanted =
                defaultValue.isPresent() ? placed(Element.of(attributePath.get(0))) : attribute(Element.of(leafName()));
        return branches(objects.stream().map(object -> onDevice(object).parts()).toList(), wanted);
    }

    /** An edit that, under the default operation "none", sets the knob but never creates its object. */
    List<Element> edit(DistinguishedName object, KnobValue value) {

        // The merge starts at the outermost container, since those that hold only defaults may not exist yet.
        Element merge = attribute(Element.leaf(leafName(), value.text()))
                .with(Map.of("xmlns:nc", Element.NETCONF, "nc:operation", "merge"));
        return branches(List.of(onDevice(object).parts()), merge);
    }

    /** The knob of every object in a reply's {@code data}, by the name that {@link #spelled} gives the object. */
    Map<DistinguishedName, String> knobsIn(Element data) {
        Map<DistinguishedName, String> knobs = new HashMap<>();
        collect(data, List.of(), knobs);
        return knobs;
    }

    /** The object's name on the device, with its classes spelled as the schema has them. */
    DistinguishedName spelled(DistinguishedName object) {
        return new DistinguishedName(onDevice(object).parts().stream()
                .map(part -> new DistinguishedName.Part(spelled(part.className()), part.id()))
                .toList());
    }

    private void collect(Element parent, List<DistinguishedName.Part> path, Map<DistinguishedName, String> knobs) {
        Stream<Element> found = Stream.of(parent);
        for (String step : attributePath) {
            found = found.flatMap(element -> element.children(step));
        }
        found.findFirst()
                .map(Element::text)
                .or(() -> defaultValue.map(KnobValue::text))
                .ifPresent(text -> knobs.put(new DistinguishedName(path), text));
        for (Element child : parent.children()) {
            if (child.children(KEY).findAny().isPresent()) {
                List<DistinguishedName.Part> longer = new ArrayList<>(path);
                longer.add(new DistinguishedName.Part(child.name(), child.textOf(KEY)));
                collect(child, longer, knobs);
            }
        }
    }

    private List<Element> branches(List<List<DistinguishedName.Part>> paths, Element attribute) {
        List<Element> branches = new ArrayList<>();
        Map<DistinguishedName.Part, List<List<DistinguishedName.Part>>> tailsByHead = new LinkedHashMap<>();
        for (List<DistinguishedName.Part> path : paths) {
            if (path.isEmpty()) {
                branches.add(attribute);
            } else {
                tailsByHead
                        .computeIfAbsent(path.get(0), head -> new ArrayList<>())
                        .add(path.subList(1, path.size()));
            }
        }
        tailsByHead.forEach((head, tails) -> {
            List<Element> children = new ArrayList<>(List.of(Element.leaf(KEY, head.id())));
            children.addAll(branches(tails, attribute));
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

package dev.plateau.adapter.o1.output.provmns;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.exports.network.DistinguishedName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A managed object as a server gave it, with the path that a parameter has in it and what that reads. */
record Resource(JsonNode json, List<String> path, AttributeReading reading) {
    /** With {@code respell}, a path that the object does not have is spelt as the OpenAPI definitions have it. */
    static Resource of(JsonNode json, DistinguishedName object, Attribute parameter, boolean respell) {
        Map<String, String> leaves = new LinkedHashMap<>();
        collect(json, "", leaves);
        List<String> path = respell && !leaves.containsKey(String.join("/", parameter.path()))
                ? parameter.path().stream()
                        .map(step -> step.equals("rsrpOffsetSsb") ? "rsrpOffsetSSB" : step)
                        .toList()
                : parameter.path();
        Attribute spelt = new Attribute(path, parameter.ofRelation(), parameter.defaultValue(), parameter.isState());
        return new Resource(json, path, spelt.readFrom(leaves, object));
    }

    /** What lies this many steps along the path. */
    JsonNode at(int depth) {
        return json.at(pointer(depth));
    }

    String pointer(int depth) {
        return path.stream().limit(depth).map(step -> "/" + step).collect(Collectors.joining());
    }

    /** A list or a null is a leaf that reads as no value. */
    private static void collect(JsonNode parent, String prefix, Map<String, String> leaves) {
        parent.forEachEntry((name, child) -> {
            if (child.isObject() && !child.isEmpty()) {
                collect(child, prefix + name + "/", leaves);
            } else {
                leaves.put(prefix + name, child.isArray() ? child.toString() : child.asText());
            }
        });
    }
}

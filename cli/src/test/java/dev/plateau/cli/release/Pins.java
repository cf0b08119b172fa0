package dev.plateau.cli.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a user can rely on, as lines of text. A later build may add lines, and keeps its promise as long as it loses
 * none of the release's.
 */
final class Pins {
    /** Members that identify an item of a list, whose place changes as history grows. */
    private static final List<String> IDENTIFIERS =
            List.of("domain", "id", "number", "cycle", "name", "cell", "neighbour", "kind");

    private static final Pattern NAME = Pattern.compile("--[\\w-]+|(?<=[ \\]\\w]\\.|metric plateau_)[a-z]\\w+");

    private static final Pattern DECIMAL = Pattern.compile("(?<= = )-?\\d+\\.\\d+$");

    private final SortedSet<String> lines = new TreeSet<>();

    void add(String line) {
        lines.add(line.replace('\n', ' '));
    }

    /** Each key of the document, and the type of its value. */
    void shape(String path, JsonNode node) {
        add(path);
        if (!node.isNull()) {
            add(path + " is " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        }
        node.properties().forEach(member -> shape(path + "." + member.getKey(), member.getValue()));
        if (node.isArray()) {
            node.forEach(item -> shape(path + "[]", item));
        }
    }

    /** Each value of the document. */
    void values(String path, JsonNode node) {
        if (node.isValueNode()) {
            add(path + " = " + node);
        }
        node.properties().forEach(member -> values(path + "." + member.getKey(), member.getValue()));
        if (node.isArray()) {
            node.forEach(item -> identities(item).forEach(identity -> values(path + "[" + identity + "]", item)));
        }
    }

    /** Drops the lines with a flag, a key or a metric that the manual does not show, and so does not promise. */
    Pins shownIn(String manual) {
        lines.removeIf(line -> NAME.matcher(line).results().anyMatch(name -> !manual.contains(name.group())));
        return this;
    }

    SortedSet<String> lines() {
        return lines;
    }

    /** The lines of a release's file that are not here. */
    List<String> lost(Path recorded) throws IOException {
        List<String> promised = Files.readAllLines(recorded);
        if (promised.isEmpty()) {
            throw new IOException(recorded + " is empty");
        }
        return promised.stream()
                .filter(line -> !lines.contains(line) && !lines.contains(respelled(line)))
                .toList();
    }

    /** As the changelog says, history now spells values as the API does: to four decimals, and null for empty text. */
    private static String respelled(String line) {
        return line.startsWith("history ")
                ? DECIMAL.matcher(line.replaceFirst(" = \"\"$", " = null"))
                        .replaceFirst(
                                number -> String.valueOf(Math.rint(Double.parseDouble(number.group()) * 1e4) / 1e4))
                : line;
    }

    /** Also as a release knew the item, before it gained one of these members. */
    private static Stream<String> identities(JsonNode item) {
        return Stream.of("", "domain", "cycle", "cell")
                .map(gained -> IDENTIFIERS.stream()
                        .filter(key -> item.hasNonNull(key) && !key.equals(gained))
                        .map(key -> item.get(key).asText())
                        .collect(Collectors.joining(" ")))
                .distinct();
    }
}

package dev.plateau.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.plateau.casefile.table.Spelling;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A YAML file as a tree in which every scalar is text, as written, and every key's line is known. Tags build nothing. */
final class YamlFile {
    static final int MAX_CHARACTERS = 8 << 20;

    private static final int MAX_NESTING = 20;
    private static final int MAX_ALIASES = 1000;

    /** Aliases of aliases could otherwise make a short file into an endless tree. */
    private static final int MAX_VALUES = 2_000_000;

    final JsonNode tree;
    final Path folder;

    private final String source;
    private final Map<String, Integer> lines = new HashMap<>();
    private int values;

    /** Paths are taken from the folder. */
    YamlFile(Reader text, String source, Path folder) throws IOException {
        this.source = source;
        this.folder = folder;
        LoaderOptions limits = new LoaderOptions();
        limits.setCodePointLimit(MAX_CHARACTERS);
        limits.setNestingDepthLimit(MAX_NESTING);
        limits.setMaxAliasesForCollections(MAX_ALIASES);
        try {
            tree = convert(new Yaml(limits).compose(plain(text)), "", 0);
        } catch (MarkedYAMLException e) {
            // Not its own message: that quotes the line, and a line may hold a pasted password.
            Mark mark = e.getProblemMark();
            String line = mark == null ? "" : " line " + (mark.getLine() + 1);
            throw new ConfigException(source + line + ": not valid YAML: " + e.getProblem());
        } catch (YAMLException e) {
            throw new ConfigException(source + ": not valid YAML: " + e.getMessage());
        }
    }

    boolean has(String path) {
        return lines.containsKey(path);
    }

    /** A key that is absent is placed on the line of the nearest section that is there. */
    ConfigException error(String path, String problem) {
        String written = path;
        while (!written.isEmpty() && !lines.containsKey(written)) {
            written = written.substring(0, Math.max(0, Math.max(written.lastIndexOf('.'), written.lastIndexOf('['))));
        }
        return new ConfigException(source + " line " + lines.getOrDefault(written, 1) + ": "
                + (path.isEmpty() ? "the file " : Spelling.printable(path) + ": ") + problem);
    }

    /** Text pasted from a web page has no-break spaces where YAML needs plain ones. */
    private static Reader plain(Reader text) throws IOException {
        return new StringReader(IOUtils.toString(text).replace('\u00a0', ' ').replace("\0", ""));
    }

    private JsonNode convert(@Nullable Node node, String path, int depth) {
        if (depth > MAX_NESTING || ++values > MAX_VALUES) {
            throw error("", "has aliases that repeat without end");
        }
        if (node instanceof MappingNode mapping) {
            ObjectNode section = JsonNodeFactory.instance.objectNode();
            for (NodeTuple entry : mapping.getValue()) {
                if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                    throw error(path, "has a key that is not plain text");
                }
                String keyPath = BadKey.join(path, key.getValue());
                lines.put(keyPath, key.getStartMark().getLine() + 1);
                if (section.replace(key.getValue(), convert(entry.getValueNode(), keyPath, depth + 1)) != null) {
                    throw error(keyPath, "is given twice; keep one");
                }
            }
            return section;
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            for (Node item : sequence.getValue()) {
                String itemPath = path + "[" + list.size() + "]";
                lines.put(itemPath, item.getStartMark().getLine() + 1);
                list.add(
                        item instanceof ScalarNode text
                                ? TextNode.valueOf(text.getValue().strip())
                                : convert(item, itemPath, depth + 1));
            }
            return list;
        }
        return node instanceof ScalarNode text
                        && !node.getTag().equals(Tag.NULL)
                        && !text.getValue().isBlank()
                ? TextNode.valueOf(text.getValue().strip())
                : NullNode.instance;
    }
}

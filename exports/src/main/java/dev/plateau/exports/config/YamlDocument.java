package dev.plateau.exports.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLAnchorReplayingFactory;
import dev.plateau.casefile.table.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** A YAML file as a tree, with the line of each key. Values stay text until they are bound, so that 007 stays 007. */
record YamlDocument(Path file, JsonNode root, Map<List<String>, Integer> lines) {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 50;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    static YamlDocument parse(Path file, InputStream in) throws IOException {
        ObjectNode root = NODES.objectNode();
        YamlDocument document = new YamlDocument(file, root, new HashMap<>());
        try (JsonParser yaml = new YAMLAnchorReplayingFactory()
                .createParser(new StringReader(decode(in.readNBytes(MAX_BYTES + 1), file)))) {
            if (yaml.nextToken() != JsonToken.START_OBJECT) {
                throw new BadInputException(file, 1, "expected settings, one \"key: value\" a line");
            }
            document.readKeys(yaml, List.of(), root);
            if (yaml.nextToken() != null) {
                throw new BadInputException(file, lineOf(yaml), "not valid YAML: a second document begins");
            }
        } catch (JsonProcessingException e) {
            // Not the exception's own message: that quotes the line, and a line may hold a pasted password.
            if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
                throw new BadInputException(
                        file, marked.getProblemMark().getLine() + 1L, "not valid YAML: " + marked.getProblem());
            }
            throw new BadInputException(
                    file, e.getLocation() == null ? 1 : e.getLocation().getLineNr(), "not valid YAML for settings");
        }
        return document;
    }

    /** A key that is absent is blamed on the line of its section. */
    BadInputException problem(List<String> path, String complaint) {
        List<String> known = path;
        while (!known.isEmpty() && !lines.containsKey(known)) {
            known = known.subList(0, known.size() - 1);
        }
        return new BadInputException(file, lines.getOrDefault(known, 1), String.join(".", path) + " " + complaint);
    }

    private JsonNode readKeys(JsonParser yaml, List<String> section, ObjectNode into) throws IOException {
        while (yaml.nextToken() == JsonToken.FIELD_NAME) {
            String key = yaml.currentName();
            List<String> path = Stream.concat(section.stream(), Stream.of(key)).toList();
            lines.put(path, lineOf(yaml));
            if (into.has(key)) {
                throw problem(path, "is given twice");
            }
            yaml.nextToken();
            into.set(key, readValue(yaml, path));
        }
        return into;
    }

    private JsonNode readValue(JsonParser yaml, List<String> path) throws IOException {
        if (yaml.getParsingContext().getNestingDepth() > MAX_DEPTH) {
            throw new BadInputException(file, lineOf(yaml), "is nested more than " + MAX_DEPTH + " deep");
        } else if (yaml.hasToken(JsonToken.START_OBJECT)) {
            return readKeys(yaml, path, NODES.objectNode());
        } else if (yaml.hasToken(JsonToken.START_ARRAY)) {
            ArrayNode list = NODES.arrayNode();
            while (yaml.nextToken() != JsonToken.END_ARRAY) {
                list.add(readValue(yaml, path));
            }
            return list;
        }
        return yaml.hasToken(JsonToken.VALUE_NULL) || yaml.getText().isBlank()
                ? NODES.nullNode()
                : NODES.textNode(yaml.getText().strip());
    }

    private static int lineOf(JsonParser yaml) {
        return yaml.currentTokenLocation().getLineNr();
    }

    /** Notepad may save in Windows-1252, and text pasted from a web page has no-break spaces where YAML needs plain ones. */
    private static String decode(byte[] bytes, Path file) throws IOException {
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException(file, "is too large to be settings");
        }
        StringWriter text = new StringWriter();
        try {
            new UnicodeReader(new ByteArrayInputStream(bytes)).transferTo(text);
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252")).replace('\u00a0', ' ');
        }
        return text.toString().replace('\u00a0', ' ');
    }
}

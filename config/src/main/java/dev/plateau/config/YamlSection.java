package dev.plateau.config;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.EncodedText;
import dev.plateau.casefile.table.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.yaml.snakeyaml.Yaml;

/**
 * One part of a YAML file, which its owner binds to a record. Every mistake is a {@link ConfigException}.
 *
 * <pre>{@code
 * record Keys(String user, @Default("830") @Range(from = 1, to = 65_535) int port, Optional<Duration> confirmTimeout) {}
 *
 * Keys keys = YamlSection.read(file).section("netconf").bind(Keys.class);
 * }</pre>
 *
 * A component is the key of its name in snake case. An absent list, map, record or section is an empty one. Any other
 * key is required, unless it is {@code Optional}, {@code @Nullable} or has a {@link Default}. A path is taken from the
 * file's folder, and must be readable if its key ends in {@code _file}. A constructor may throw {@link BadKey}.
 */
public final class YamlSection {
    static final String NOT_A_SECTION = "must hold keys, each written as \"key: value\" on its own line";

    private final YamlFile file;
    private final String path;
    private final JsonNode node;

    private YamlSection(YamlFile file, String path, JsonNode node) {
        this.file = file;
        this.path = path;
        this.node = node;
    }

    public static YamlSection read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(YamlFile.MAX_CHARACTERS + 1);
            if (bytes.length > YamlFile.MAX_CHARACTERS) {
                throw new IOException("is over the limit of " + (YamlFile.MAX_CHARACTERS >> 20) + " MB");
            }
            Reader text =
                    EncodedText.detect(() -> new ByteArrayInputStream(bytes)).open();
            return parse(text, file.toString(), file.toAbsolutePath().resolveSibling(""));
        } catch (IOException e) {
            throw new ConfigException(file + ": " + BadInputException.reason(e));
        }
    }

    /** A resource beside a class. */
    public static YamlSection bundled(Class<?> owner, String name) {
        try (Reader text = new InputStreamReader(
                Objects.requireNonNull(owner.getResourceAsStream(name), name), StandardCharsets.UTF_8)) {
            return parse(text, name, Path.of(""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a file in {@code folder} would give if it held these maps, lists and values. */
    public static YamlSection of(Map<String, ?> values, Path folder) {
        return parse(new Yaml().dump(values), folder);
    }

    /** Leaves everything at its default. */
    public static YamlSection none() {
        return parse("{}", Path.of(""));
    }

    private static YamlSection parse(String text, Path folder) {
        try {
            return parse(new StringReader(text), "configuration", folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static YamlSection parse(Reader text, String source, Path folder) throws IOException {
        YamlFile file = new YamlFile(text, source, folder);
        return new YamlSection(file, "", file.tree).asSection();
    }

    /** Refuses a key that neither this record nor one beside it has, so that a slip never falls back to a default. */
    public <T> T bind(Class<T> record, Class<?>... beside) {
        return Binding.bind(this, record, beside);
    }

    /** The values of a section whose keys the user chooses, in the file's order. */
    public <T> Map<String, T> entries(Class<T> type) {
        Map<String, T> entries = new LinkedHashMap<>();
        for (String key : keys()) {
            if (!node.hasNonNull(key) && type != YamlSection.class && !type.isRecord()) {
                throw problem(key, "needs a value");
            }
            entries.put(key, (node.hasNonNull(key) ? child(key) : section(key)).bind(type));
        }
        return entries;
    }

    public List<String> keys() {
        return node.propertyStream().map(Map.Entry::getKey).toList();
    }

    public boolean has(String key) {
        return node.has(key);
    }

    /** Whether the file itself holds the key, which may be a path with dots. */
    public boolean isWritten(String key) {
        return file.has(BadKey.join(path, key));
    }

    /** The section under a key; an empty one if the key is absent. */
    public YamlSection section(String key) {
        return child(key).asSection();
    }

    /**
     * These values laid over defaults, key by key. A key that is left empty keeps its default. Under {@code "*"} are
     * the defaults of each entry that is named there.
     */
    public YamlSection over(JsonNode defaults) {
        return new YamlSection(file, path, overlay(defaults, node));
    }

    /** The values, each as text. */
    public JsonNode tree() {
        return node.deepCopy();
    }

    public void allowOnly(List<String> known) {
        for (String key : asSection().keys()) {
            if (known.contains(key + "_env") && !known.contains(key)) {
                throw problem(key, "must not be written here; use " + key + "_file or " + key + "_env");
            } else if (!known.contains(key)) {
                throw problem(key, "unknown key; " + Suggestions.advice(key, known));
            }
        }
    }

    /** A value that other keys make necessary. */
    public <T> T required(String key, Optional<T> value) {
        return value.orElseThrow(() -> problem(key, "is missing"));
    }

    /** The path under a key, for a {@code _file} that may come later. */
    public Path resolve(String key) {
        return child(key).resolve();
    }

    /** The one of these words that was given, in any letter case. */
    public String choice(String key, String given, List<String> words) {
        return child(key).locating(() -> Scalars.choice(given, words));
    }

    /** The secret that {@code name_file} or {@code name_env} points to. */
    public Optional<Secret> secret(String name, Optional<ReadableFile> file, Optional<String> variable) {
        if (file.isPresent() && variable.isPresent()) {
            throw problem(name + "_env", "give either this or " + name + "_file, not both");
        }
        // The variable's name is not repeated: it may be the secret itself, put here by mistake.
        return file.map(readable -> Secret.inFile(readable.path()))
                .or(() -> variable.map(given -> Secret.of(Optional.ofNullable(System.getenv(given))
                        .orElseThrow(() -> problem(name + "_env", "names an environment variable that is not set")))));
    }

    /** Places a {@link BadKey} that the reader throws in this section. */
    public <T> T locating(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadKey bad) {
            throw problem(bad.key, String.valueOf(bad.getMessage()));
        }
    }

    /** The error to throw for a key, which may be a path with dots. */
    public ConfigException problem(String key, String complaint) {
        return file.error(BadKey.join(path, key), complaint);
    }

    JsonNode node() {
        return node;
    }

    /** The part that a pointer leads to. One that is not written has its default's text. */
    YamlSection at(JsonPointer pointer, String defaultText) {
        if (pointer.matches()) {
            boolean defaulted = (node.isMissingNode() || node.isNull()) && !defaultText.equals("{");
            return defaulted ? new YamlSection(file, path, TextNode.valueOf(defaultText)) : this;
        }
        int index = pointer.getMatchingIndex();
        YamlSection next = node.isArray()
                ? new YamlSection(file, path + "[" + index + "]", node.path(index))
                : child(pointer.getMatchingProperty());
        return next.at(pointer.tail(), defaultText);
    }

    YamlSection asSection() {
        if (node.isNull() || node.isMissingNode()) {
            return new YamlSection(file, path, JsonNodeFactory.instance.objectNode());
        } else if (!node.isObject()) {
            throw problem("", NOT_A_SECTION);
        }
        return this;
    }

    String text() {
        if (!node.isTextual()) {
            throw problem("", "must be a single value, not a list or a section");
        }
        return node.asText();
    }

    Path path(boolean mustBeReadable) {
        Path named = resolve();
        if ((mustBeReadable || path.endsWith("_file")) && (Files.isDirectory(named) || !Files.isReadable(named))) {
            throw problem("", Spelling.printable(named.toString()) + " does not exist or cannot be read");
        }
        return named;
    }

    private Path resolve() {
        try {
            return file.folder.resolve(text());
        } catch (InvalidPathException e) {
            throw problem("", "is not a path: " + e.getReason());
        }
    }

    private YamlSection child(String key) {
        return new YamlSection(file, BadKey.join(path, key), node.path(key));
    }

    private static JsonNode overlay(JsonNode defaults, JsonNode written) {
        boolean empty = written.isNull() || written.isMissingNode();
        if (!defaults.isObject() || !(empty || written.isObject())) {
            return empty && !defaults.isMissingNode() ? defaults : written;
        }
        ObjectNode merged = JsonNodeFactory.instance.objectNode();
        defaults.forEachEntry((key, value) -> {
            if (!key.equals("*") && !value.has("*")) {
                merged.set(key, value);
            }
        });
        written.forEachEntry((key, value) ->
                merged.set(key, overlay(defaults.path(defaults.has("*") ? "*" : key), value)));
        return merged;
    }
}

package dev.plateau.exports.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.plateau.casefile.table.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One section of a YAML file, which its owner binds to a record. Every complaint names the file, the line and the key.
 *
 * <pre>{@code
 * record Keys(String user, Optional<Duration> confirmTimeout, YamlSection namespaces) {}
 *
 * Keys keys = settings.bind(Keys.class);
 * }</pre>
 *
 * A component is the key of its name in snake case. It is required unless it is an {@code Optional} or a section.
 */
public final class YamlSection {
    private final YamlDocument document;
    private final List<String> path;
    private final JsonNode node;

    private YamlSection(YamlDocument document, List<String> path, JsonNode node) {
        this.document = document;
        this.path = path;
        this.node = node;
    }

    /** Settings that leave everything at its default. */
    public static YamlSection none() {
        return of(new YamlDocument(Path.of("settings"), JsonNodeFactory.instance.objectNode(), Map.of()));
    }

    public static YamlSection read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return of(YamlDocument.parse(file, in));
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    /** Settings that ship with the adapter, in a resource beside a class. */
    public static YamlSection bundled(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return of(YamlDocument.parse(Path.of(name), in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A time as settings spell it, such as {@code 15m}. */
    public static Optional<Duration> duration(String text) {
        return Optional.ofNullable(SectionBinding.duration(text));
    }

    private static YamlSection of(YamlDocument document) {
        return new YamlSection(document, List.of(), document.root());
    }

    /** Refuses a key that neither this record nor one beside it has, so that a slip never falls back to a default. */
    public <T extends Record> T bind(Class<T> type, Class<?>... beside) {
        List<String> known = new ArrayList<>(SectionBinding.keysOf(type));
        for (Class<?> other : beside) {
            known.addAll(SectionBinding.keysOf(other));
        }
        for (String key : keys()) {
            if (known.contains(key + "_env")) {
                throw problem(key, "must not be written here; use " + key + "_file or " + key + "_env");
            } else if (!known.contains(key)) {
                throw problem(key, "is not a setting; this section takes " + String.join(", ", known));
            }
        }
        return SectionBinding.record(this, node, type);
    }

    /** The values of a section whose keys the user chooses, in the file's order. */
    public <T> Map<String, T> entries(Class<T> type) {
        Map<String, T> entries = new LinkedHashMap<>();
        keys().forEach(key -> entries.put(key, SectionBinding.value(this, key, node.path(key), type)));
        return entries;
    }

    public List<String> keys() {
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    public boolean has(String key) {
        return node.has(key);
    }

    /** The section under a key; an empty one if the key is absent. */
    public YamlSection section(String key) {
        JsonNode child = node.hasNonNull(key) ? node.get(key) : JsonNodeFactory.instance.objectNode();
        if (!child.isObject()) {
            throw problem(key, "must be a section, with its keys indented below it");
        }
        return new YamlSection(document, pathTo(key), child);
    }

    /** A value that other keys make necessary. */
    public <T> T required(String key, Optional<T> value) {
        return value.orElseThrow(() -> problem(key, "is missing"));
    }

    public int within(String key, int value, int least, int most) {
        if (value < least || value > most) {
            throw problem(key, "is \"" + value + "\"; expected a whole number from " + least + " to " + most);
        }
        return value;
    }

    /** The one of these words that was given, in any letter case. */
    public String choice(String key, String given, List<String> words) {
        return words.stream()
                .filter(given::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> problem(key, "is \"" + given + "\"; choose from " + String.join(", ", words)));
    }

    /** The secret that {@code name_file} or {@code name_env} points to. */
    public Optional<Secret> secret(String name, Optional<ReadableFile> file, Optional<String> variable) {
        if (file.isPresent() && variable.isPresent()) {
            throw problem(name + "_env", "and " + name + "_file are both given; keep one");
        }
        // The variable's name is not repeated: it may be the secret itself, put here by mistake.
        return file.map(readable -> Secret.inFile(readable.path()))
                .or(() -> variable.map(given -> Secret.of(Optional.ofNullable(System.getenv(given))
                        .orElseThrow(() -> problem(name + "_env", "names an environment variable that is not set")))));
    }

    /** A complaint that continues the sentence begun by the key's name. */
    public BadInputException problem(String key, String complaint) {
        return document.problem(pathTo(key), complaint);
    }

    /** A path, taken from the folder of the settings file unless it is absolute. */
    Path resolve(String written) {
        return document.file().resolveSibling(written);
    }

    private List<String> pathTo(String key) {
        List<String> longer = new ArrayList<>(path);
        longer.add(key);
        return longer;
    }
}

package dev.plateau.controller.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One mapping of the configuration. Its reader first calls {@link #allow}, then asks for typed values. Every mistake
 * throws a {@link ConfigException} with the file, the line and the key's whole path. An absent section is an empty one.
 */
public final class Section {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String source;
    private final Path folder;
    private final String path;
    private final int line;
    private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

    Section(String source, Path folder, String path, int line, @Nullable Node node) {
        this.source = source;
        this.folder = folder;
        this.path = path;
        this.line = line;
        if (node instanceof MappingNode mapping) {
            mapping.getValue().forEach(this::add);
        } else if (node != null && !isEmpty(node)) {
            throw error("must hold keys, each written as \"key: value\" on its own line");
        }
    }

    /** Refuses any key but these. */
    public Section allow(String... known) {
        for (String key : entries.keySet()) {
            if (!Arrays.asList(known).contains(key)) {
                throw error(key, "unknown key; " + Suggestions.advice(key, Arrays.asList(known)));
            }
        }
        return this;
    }

    /** The keys, in the order written. */
    public List<String> keys() {
        return List.copyOf(entries.keySet());
    }

    public boolean has(String key) {
        return value(key) != null;
    }

    public Section section(String key) {
        return new Section(source, folder, pathOf(key), lineOf(key), value(key));
    }

    /** A list of mappings; empty if the key is absent. */
    public List<Section> sections(String key) {
        List<Section> sections = new ArrayList<>();
        for (Node item : items(key)) {
            sections.add(new Section(source, folder, pathOf(key) + "[" + sections.size() + "]", lineOf(item), item));
        }
        return sections;
    }

    public Optional<String> text(String key) {
        return Optional.ofNullable(value(key)).map(node -> scalar(key, node));
    }

    public String requiredText(String key, String example) {
        return text(key).orElseThrow(() -> error(key, "is missing; add \"" + key + ": " + example + "\""));
    }

    /** A list of texts. One text counts as a list of one. */
    public List<String> texts(String key) {
        return items(key).stream().map(item -> scalar(key, item)).toList();
    }

    public double number(String key, double otherwise, double lowest, double highest) {
        if (!has(key)) {
            return otherwise;
        }
        String written = text(key).orElseThrow();
        double value = NUMBER.matcher(written).matches() ? Double.parseDouble(written) : Double.NaN;
        if (!(value >= lowest && value <= highest)) {
            String hint = written.contains(",") ? "; write decimals with a point" : "";
            throw error(
                    key,
                    "must be a number from %s to %s, not \"%s\"%s"
                            .formatted(plain(lowest), plain(highest), written, hint));
        }
        return value;
    }

    /** A number, or {@code off}, which gives {@code whenOff}. */
    public double numberOrOff(String key, double otherwise, double lowest, double highest, double whenOff) {
        return text(key).filter("off"::equalsIgnoreCase).isPresent()
                ? whenOff
                : number(key, otherwise, lowest, highest);
    }

    public int integer(String key, int otherwise, int lowest, int highest) {
        double value = number(key, otherwise, lowest, highest);
        if (value != Math.rint(value)) {
            throw error(key, "must be a whole number, not " + value);
        }
        return (int) value;
    }

    public boolean flag(String key, boolean otherwise) {
        return switch (text(key).orElse(Boolean.toString(otherwise)).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw error(key, "must be true or false");
        };
    }

    /** A length of time above zero, with its unit. */
    public Duration duration(String key, Duration otherwise) {
        return text(key)
                .map(written -> Durations.parse(written)
                        .filter(duration -> !duration.isZero())
                        .orElseThrow(() -> error(
                                key,
                                "must be a length of time such as 500ms, 30s, 15m, 6h or 7d, not \"" + written + "\"")))
                .orElse(otherwise);
    }

    /** One of an enum's constants, written in any case and with hyphens for its underscores. */
    public <E extends Enum<E>> E choice(String key, E otherwise) {
        Map<String, E> choices = new LinkedHashMap<>();
        for (E constant : otherwise.getDeclaringClass().getEnumConstants()) {
            choices.put(hyphenated(constant.name()), constant);
        }
        String written = text(key).orElse(otherwise.name());
        E chosen = choices.get(hyphenated(written));
        if (chosen == null) {
            throw error(key, "\"" + written + "\" is not known; " + Suggestions.advice(written, choices.keySet()));
        }
        return chosen;
    }

    /** A path, taken from the configuration's folder unless it is absolute. */
    public Path path(String key, String otherwise) {
        try {
            return folder.resolve(text(key).orElse(otherwise));
        } catch (InvalidPathException e) {
            throw error(key, "is not a path: " + e.getReason());
        }
    }

    /** The path of a file that must exist and be readable. */
    public Optional<Path> file(String key) {
        Optional<Path> file = text(key).map(written -> path(key, written));
        if (file.isPresent() && !(Files.isRegularFile(file.get()) && Files.isReadable(file.get()))) {
            throw error(key, file.get() + " does not exist or cannot be read");
        }
        return file;
    }

    /** A secret, from the file that {@code NAME_file} names or the variable that {@code NAME_env} names. */
    public Optional<Credential> secret(String name) {
        String fileKey = name + "_file";
        String variableKey = name + "_env";
        if (has(fileKey) && has(variableKey)) {
            throw error(variableKey, "give either this or " + fileKey + ", not both");
        }
        if (has(variableKey)) {
            String value = System.getenv(text(variableKey).orElseThrow());
            if (value == null || value.isBlank()) {
                throw error(variableKey, "the environment variable that it names is not set");
            }
            return Optional.of(new Credential(value));
        }
        return file(fileKey).map(file -> {
            try {
                return Credential.read(file);
            } catch (IOException e) {
                throw error(fileKey, file + " cannot be used: " + e.getMessage());
            }
        });
    }

    /** The error to throw for this key's value. */
    public ConfigException error(String key, String problem) {
        return new ConfigException(source + " line " + lineOf(key) + ": " + pathOf(key) + ": " + problem);
    }

    private ConfigException error(String problem) {
        return new ConfigException(
                source + " line " + line + ": " + (path.isEmpty() ? "the file " : path + ": ") + problem);
    }

    private void add(NodeTuple entry) {
        if (!(entry.getKeyNode() instanceof ScalarNode key)) {
            throw error("has a key that is not plain text");
        }
        if (entries.put(key.getValue(), entry) != null) {
            throw error(key.getValue(), "is given twice; keep one");
        }
    }

    private @Nullable Node value(String key) {
        NodeTuple entry = entries.get(key);
        return entry == null || isEmpty(entry.getValueNode()) ? null : entry.getValueNode();
    }

    private List<Node> items(String key) {
        Node node = value(key);
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue();
        }
        return node == null ? List.of() : List.of(node);
    }

    private String scalar(String key, Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw error(key, "must be a single value, not a list or a section");
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    private int lineOf(String key) {
        NodeTuple entry = entries.get(key);
        return entry == null ? line : lineOf(entry.getKeyNode());
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    private static boolean isEmpty(Node node) {
        return node.getTag().equals(Tag.NULL);
    }

    private static String hyphenated(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String plain(double number) {
        return number == Math.rint(number) ? Long.toString((long) number) : Double.toString(number);
    }
}

package dev.plateau.adapter.o1.config;

import dev.plateau.casefile.table.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** One section of a YAML file. Every complaint names the file, the line and the key. */
public final class Settings {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}) ?(ms|s|m|min|h|d)");

    private final Path file;
    private final String prefix;
    private final int line;
    private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

    private Settings(Path file, String prefix, int line, List<NodeTuple> tuples) {
        this.file = file;
        this.prefix = prefix;
        this.line = line;
        for (NodeTuple tuple : tuples) {
            if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
                throw problemAt(lineOf(tuple.getKeyNode()), "a key must be plain text");
            }
            if (entries.put(key.getValue(), tuple) != null) {
                throw problem(key.getValue(), "is given twice");
            }
        }
    }

    /** Settings that leave everything at its default. */
    public static Settings none() {
        return new Settings(Path.of("settings"), "", 1, List.of());
    }

    public static Settings read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return parse(file, in);
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    /** Settings that ship with the adapter, in a resource beside a class. */
    public static Settings bundled(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return parse(Path.of(name), in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Settings parse(Path file, InputStream in) throws IOException {
        Node root;
        try {
            root = new Yaml(new LoaderOptions()).compose(new StringReader(decode(in.readNBytes(MAX_BYTES + 1), file)));
        } catch (MarkedYAMLException e) {
            // Not the exception's own message: that quotes the line, and a line may hold a pasted password.
            int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
            throw new BadInputException(file, line, "not valid YAML: " + e.getProblem());
        } catch (YAMLException e) {
            throw new BadInputException(file, "cannot be read: " + e.getMessage());
        }
        if (!(root instanceof MappingNode mapping)) {
            throw new BadInputException(file, 1, "expected settings, one \"key: value\" a line");
        }
        return new Settings(file, "", 1, mapping.getValue());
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

    /** Refuses any key but these, so that a misspelt setting never falls back to its default. */
    public Settings allowOnly(String... known) {
        List<String> allowed = List.of(known);
        for (String key : entries.keySet()) {
            if (allowed.contains(key + "_env")) {
                throw problem(key, "must not be written here; use " + key + "_file or " + key + "_env");
            }
            if (!allowed.contains(key)) {
                throw problem(key, "is not a setting; this section takes " + String.join(", ", allowed));
            }
        }
        return this;
    }

    public Set<String> keys() {
        return Collections.unmodifiableSet(entries.keySet());
    }

    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** The section under a key; an empty one if the key is absent. */
    public Settings section(String key) {
        NodeTuple entry = entries.get(key);
        if (entry == null || entry.getValueNode().getTag().equals(Tag.NULL)) {
            return new Settings(file, prefix + key + ".", lineOf(key), List.of());
        }
        if (!(entry.getValueNode() instanceof MappingNode mapping)) {
            throw problem(key, "must be a section, with its keys indented below it");
        }
        return new Settings(file, prefix + key + ".", lineOf(key), mapping.getValue());
    }

    public Optional<String> optionalText(String key) {
        NodeTuple entry = entries.get(key);
        if (entry == null) {
            return Optional.empty();
        }
        if (!(entry.getValueNode() instanceof ScalarNode value)
                || value.getValue().isBlank()) {
            throw problem(key, "needs a single value");
        }
        return Optional.of(value.getValue().strip());
    }

    public String text(String key) {
        return optionalText(key).orElseThrow(() -> problem(key, "is missing"));
    }

    /** One of the given words, in any letter case; the first if the key is absent. */
    public String choice(String key, List<String> words) {
        return has(key) ? requiredChoice(key, words) : words.get(0);
    }

    public String requiredChoice(String key, List<String> words) {
        String given = text(key);
        return words.stream()
                .filter(given::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> problem(key, "is \"" + given + "\"; choose from " + String.join(", ", words)));
    }

    public boolean flag(String key, boolean otherwise) {
        return has(key) ? Boolean.parseBoolean(choice(key, List.of("true", "false"))) : otherwise;
    }

    public double number(String key, double otherwise) {
        return parsed(key, "a number", text -> {
                    double value = new BigDecimal(text).doubleValue();
                    return Double.isFinite(value) ? value : null;
                })
                .orElse(otherwise);
    }

    public int integer(String key, int otherwise, int least, int most) {
        return parsed(key, "a whole number from " + least + " to " + most, text -> {
                    int value = Integer.parseInt(text);
                    return value >= least && value <= most ? value : null;
                })
                .orElse(otherwise);
    }

    public Duration duration(String key, Duration otherwise) {
        return parsed(key, "a time above zero, such as 30s, 15m or 1h", Settings::toDuration)
                .orElse(otherwise);
    }

    public ZoneId zone(String key, ZoneId otherwise) {
        return parsed(key, "a time zone, such as Europe/Paris or +05:30", ZoneId::of)
                .orElse(otherwise);
    }

    /** A path, taken from the folder of the settings file unless it is absolute. */
    public Optional<Path> optionalPath(String key) {
        return parsed(key, "a path", file::resolveSibling);
    }

    public Path path(String key) {
        return optionalPath(key).orElseThrow(() -> problem(key, "is missing"));
    }

    public Path readableFile(String key) {
        Path path = path(key);
        if (!Files.isReadable(path) || Files.isDirectory(path)) {
            throw problem(key, "names " + path + ", which is not a readable file");
        }
        return path;
    }

    /** The secret that {@code name_file} or {@code name_env} points to. */
    public Optional<Secret> secret(String name) {
        String fileKey = name + "_file";
        String variableKey = name + "_env";
        if (has(fileKey) && has(variableKey)) {
            throw problem(variableKey, "and " + fileKey + " are both given; keep one");
        }
        if (has(fileKey)) {
            return Optional.of(Secret.inFile(readableFile(fileKey)));
        }
        return optionalText(variableKey).map(variable -> {
            String value = System.getenv(variable);
            if (value == null) {
                // The name is not repeated: it may be the secret itself, put here by mistake.
                throw problem(variableKey, "names an environment variable that is not set");
            }
            return Secret.of(value);
        });
    }

    /** A complaint that continues the sentence begun by the key's name. */
    public BadInputException problem(String key, String complaint) {
        return problemAt(lineOf(key), prefix + key + " " + complaint);
    }

    private <T> Optional<T> parsed(String key, String expected, Function<String, @Nullable T> parser) {
        return optionalText(key).map(text -> {
            T value;
            try {
                value = parser.apply(text);
            } catch (IllegalArgumentException | DateTimeException e) {
                value = null;
            }
            if (value == null) {
                throw problem(key, "is \"" + text + "\"; expected " + expected);
            }
            return value;
        });
    }

    private static @Nullable Duration toDuration(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
            return null;
        }
        ChronoUnit unit = switch (parts.group(2)) {
            case "ms" -> ChronoUnit.MILLIS;
            case "s" -> ChronoUnit.SECONDS;
            case "h" -> ChronoUnit.HOURS;
            case "d" -> ChronoUnit.DAYS;
            default -> ChronoUnit.MINUTES;
        };
        return Duration.of(Long.parseLong(parts.group(1)), unit);
    }

    private BadInputException problemAt(int at, String complaint) {
        return new BadInputException(file, at, complaint);
    }

    private int lineOf(String key) {
        NodeTuple entry = entries.get(key);
        return entry == null ? line : lineOf(entry.getKeyNode());
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}

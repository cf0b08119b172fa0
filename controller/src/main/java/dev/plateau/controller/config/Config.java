package dev.plateau.controller.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.plateau.config.BadKey;
import dev.plateau.config.ConfigException;
import dev.plateau.config.YamlSection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked configuration. Immutable. */
public final class Config {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");
    private static final int MAX_ENTRIES = 1000;
    private static final YamlSection DEFAULTS = YamlSection.bundled(Config.class, "defaults.yaml");

    private final YamlSection yaml;
    private final @Nullable Path file;
    private final Path folder;
    private final StoreConfig store;
    private final PluginsConfig plugins;
    private final List<AdapterConfig> adapters = new ArrayList<>();
    private final List<DomainConfig> domains = new ArrayList<>();

    private Config(YamlSection yaml, @Nullable Path file, Path folder) {
        this.yaml = yaml;
        this.file = file;
        this.folder = folder;
        yaml.allowOnly(DEFAULTS.keys());
        store = section("store", StoreConfig.Keys.class, keys -> keys.toConfig(folder));
        plugins = section("plugins", PluginsConfig.class, keys -> keys);
        forEachEntry(
                "adapters",
                "ran: {address: \"localhost:50051\"}",
                (name, section) ->
                        adapters.add(section.bind(AdapterConfig.Keys.class).toConfig(name)));
        List<String> adapterNames = adapters.stream().map(AdapterConfig::name).toList();
        section("policy", Policy.class, shared -> shared);
        JsonNode shared = JsonNodeFactory.instance
                .objectNode()
                .set("policy", merged("policy").tree());
        forEachEntry(
                "domains",
                "city: {mode: shadow}",
                (name, section) -> domains.add(
                        section.over(shared).bind(DomainConfig.Keys.class).toConfig(name, adapterNames)));
    }

    /**
     * Reads a YAML file. Paths in it are taken from its folder.
     *
     * @throws ConfigException for the first mistake
     */
    public static Config read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new ConfigException(file + ": no such file; name the configuration with --config");
        }
        return new Config(YamlSection.read(file), file, file.toAbsolutePath().resolveSibling(""));
    }

    /** The configuration that a file in {@code folder} would give if it held these maps, lists and values. */
    public static Config of(Map<String, ?> values, Path folder) {
        return new Config(YamlSection.of(values, folder), null, folder);
    }

    public StoreConfig store() {
        return store;
    }

    public PluginsConfig plugins() {
        return plugins;
    }

    public List<AdapterConfig> adapters() {
        return List.copyOf(adapters);
    }

    /** In the order written. A cell that several domains would take belongs to the first. */
    public List<DomainConfig> domains() {
        return List.copyOf(domains);
    }

    public Optional<DomainConfig> domain(String name) {
        return domains.stream().filter(domain -> domain.name().equals(name)).findFirst();
    }

    /** Binds a top-level section to the record of its keys, and makes something of it. Either may throw {@link BadKey}. */
    public <K, T> T section(String name, Class<K> keys, Function<K, T> reader) {
        YamlSection section = merged(name);
        return section.locating(() -> reader.apply(section.bind(keys)));
    }

    /** The error to throw for the key with this path, such as {@code http.port}. */
    public ConfigException error(String path, String problem) {
        return yaml.problem(path, problem);
    }

    /** The error to throw for a key of a domain's policy, whether the domain or the shared policy gives it. */
    public ConfigException policyError(String domain, String key, String problem) {
        String own = "domains." + domain + ".policy." + key;
        return error(yaml.isWritten(own) ? own : "policy." + key, problem);
    }

    /** The file that it was read from, if it was. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Where its relative paths start. */
    public Path folder() {
        return folder;
    }

    /** The keys as they were written, with every value as text. */
    public JsonNode settings() {
        return yaml.tree();
    }

    /** The certificates and secrets that it names. */
    public List<Path> files() {
        return files(yaml.tree()).toList();
    }

    /** A short digest of the settings, which comments and layout do not change. */
    public String version() {
        return UUID.nameUUIDFromBytes(yaml.tree().toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .split("-", 2)[0];
    }

    private Stream<Path> files(JsonNode section) {
        return section.propertyStream()
                .flatMap(entry ->
                        entry.getKey().endsWith("_file") && entry.getValue().isTextual()
                                ? Stream.of(folder.resolve(entry.getValue().asText()))
                                : files(entry.getValue()));
    }

    private YamlSection merged(String name) {
        return yaml.section(name).over(DEFAULTS.section(name).tree());
    }

    private void forEachEntry(String key, String example, BiPredicate<String, YamlSection> reader) {
        YamlSection entries = merged(key);
        if (entries.keys().isEmpty() || entries.keys().size() > MAX_ENTRIES) {
            throw error(key, "needs from 1 to " + MAX_ENTRIES + " entries, such as " + example);
        }
        for (String name : entries.keys()) {
            if (!NAME.matcher(name).matches()) {
                throw entries.problem(name, "a name is up to 64 letters, digits, dots, hyphens and underscores");
            }
            YamlSection entry = entries.section(name);
            entry.locating(() -> reader.test(name, entry));
        }
    }
}

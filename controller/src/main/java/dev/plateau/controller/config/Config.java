package dev.plateau.controller.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A checked configuration. Immutable. */
public final class Config {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");
    private static final int MAX_ENTRIES = 1000;

    private final Section top;
    private final StoreConfig store;
    private final List<AdapterConfig> adapters = new ArrayList<>();
    private final List<DomainConfig> domains = new ArrayList<>();

    private Config(Section top) {
        this.top = top.allow("adapters", "domains", "policy", "store", "http", "webhook", "logging");
        store = StoreConfig.read(top.section("store"));
        List<String> adapterNames = names("adapters", "ran: {address: \"localhost:50051\"}");
        Section adapterSections = top.section("adapters");
        for (String name : adapterNames) {
            adapters.add(AdapterConfig.read(name, adapterSections.section(name)));
        }
        Policy shared = Policy.read(top.section("policy"), Policy.LIVE);
        Section domainSections = top.section("domains");
        for (String name : names("domains", "city: {mode: shadow}")) {
            domains.add(DomainConfig.read(name, domainSections.section(name), adapterNames, shared));
        }
    }

    /**
     * Reads a YAML file. Paths in it are taken from its folder.
     *
     * @throws ConfigException for the first mistake
     */
    public static Config read(Path file) {
        return new Config(YamlFile.read(file));
    }

    /** The configuration that a file in {@code folder} would give if it held these maps, lists and values. */
    public static Config of(Map<String, ?> values, Path folder) {
        return new Config(YamlFile.of(values, folder));
    }

    public StoreConfig store() {
        return store;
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

    /** The {@code http}, {@code webhook} or {@code logging} section, which its own reader checks. */
    public Section section(String name) {
        return top.section(name);
    }

    private List<String> names(String key, String example) {
        Section section = top.section(key);
        List<String> names = section.keys();
        if (names.isEmpty() || names.size() > MAX_ENTRIES) {
            throw top.error(key, "needs from 1 to " + MAX_ENTRIES + " entries, such as " + example);
        }
        for (String name : names) {
            if (!NAME.matcher(name).matches()) {
                throw section.error(name, "a name is up to 64 letters, digits, dots, hyphens and underscores");
            }
        }
        return names;
    }
}

package dev.plateau.controller.operate;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells two configurations apart. */
public final class ConfigChanges {
    private static final int DIGEST_DIGITS = 8;
    private static final Pattern MAY_BE_SECRET =
            Pattern.compile("(webhook|store)\\.url|.*(sha256|password|secret|token|key)");

    private static final Pattern NEEDS_RESTART =
            Pattern.compile("(store\\.(file|url|user|lease)|http\\.(host|port)): |http\\.tls\\..*\\(default\\)");

    private ConfigChanges() {}

    /** Each value as written, by its whole key, such as {@code policy.limits.max_step_db}. One that may be secret is a digest. */
    public static Map<String, String> settingsOf(Config config) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(
                "domains",
                config.domains().stream().map(DomainConfig::name).toList().toString());
        flatten("", config.settings(), settings);
        settings.replaceAll((key, value) -> MAY_BE_SECRET.matcher(key).matches()
                ? "(hidden, "
                        + Hashing.sha256()
                                .hashString(value, StandardCharsets.UTF_8)
                                .toString()
                                .substring(0, DIGEST_DIGITS)
                        + ")"
                : value);
        return settings;
    }

    /** A line for each setting that differs. */
    public static List<String> between(Map<String, String> before, Map<String, String> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .map(key -> key + ": " + before.getOrDefault(key, "(default)") + " -> "
                        + after.getOrDefault(key, "(default)"))
                .toList();
    }

    /** Whether a reload refuses this line of {@link #between}. */
    public static boolean needsRestart(String change) {
        return NEEDS_RESTART.matcher(change).lookingAt();
    }

    /** Equal for two configurations that give each cell to the same domain. */
    public static Object membershipOf(Config config) {
        Map<String, String> selectors = settingsOf(config);
        selectors.keySet().removeIf(key -> !key.matches("domains(\\..*\\.(adapters|carriers|cells))?"));
        return selectors;
    }

    /** Changes when the content of the configuration's file, or of one that it names, does. */
    static String fingerprintOf(Config config) {
        return Stream.concat(config.file().stream(), config.files().stream())
                .map(ConfigChanges::digest)
                .collect(Collectors.joining());
    }

    private static void flatten(String key, JsonNode node, Map<String, String> settings) {
        if (node.isObject()) {
            node.forEachEntry((name, value) -> flatten(key.isEmpty() ? name : key + "." + name, value, settings));
        } else if (node.isArray()) {
            settings.put(key, node.toString());
        } else if (!node.isNull()) {
            settings.put(key, node.asText());
        }
    }

    private static String digest(Path file) {
        try {
            return Files.isRegularFile(file)
                    ? MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString()
                    : "absent";
        } catch (IOException e) {
            return "unreadable";
        }
    }
}

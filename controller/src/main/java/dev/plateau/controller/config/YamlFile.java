package dev.plateau.controller.config;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Turns YAML into its top {@link Section}. It builds no objects from tags, and keeps every scalar as written. */
final class YamlFile {
    private static final int MAX_CHARACTERS = 8 << 20;
    private static final int MAX_NESTING = 20;
    private static final int MAX_ALIASES = 1000;

    private YamlFile() {}

    static Section read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new ConfigException(file + ": no such file; name the configuration with --config");
        }
        try (Reader text = new UnicodeReader(Files.newInputStream(file))) {
            return parse(text, file.toString(), file.toAbsolutePath().resolveSibling(""));
        } catch (IOException e) {
            throw new ConfigException(file + ": cannot be read: " + e.getMessage());
        }
    }

    static Section of(Map<String, ?> values, Path folder) {
        return parse(new StringReader(new Yaml().dump(values)), "configuration", folder);
    }

    private static Section parse(Reader text, String source, Path folder) {
        LoaderOptions limits = new LoaderOptions();
        limits.setCodePointLimit(MAX_CHARACTERS);
        limits.setNestingDepthLimit(MAX_NESTING);
        limits.setMaxAliasesForCollections(MAX_ALIASES);
        try {
            Node top = new Yaml(limits).compose(text);
            return new Section(source, folder, "", 1, top);
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            String line = mark == null ? "" : " line " + (mark.getLine() + 1);
            throw new ConfigException(source + line + ": not valid YAML: " + e.getProblem());
        } catch (YAMLException e) {
            String cause = e.getCause() instanceof IOException ? "it is not UTF-8 text" : e.getMessage();
            throw new ConfigException(source + ": not valid YAML: " + cause);
        }
    }
}

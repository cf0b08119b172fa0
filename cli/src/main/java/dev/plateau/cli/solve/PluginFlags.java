package dev.plateau.cli.solve;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CommandException;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Plugins;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that find plug-ins. */
final class PluginFlags {
    @Option(names = "--plugins", paramLabel = "DIR", description = "The folder of plug-in jars. Default: plugins.")
    private Path folder = Path.of("plugins");

    @Option(
            names = "--lever-option",
            paramLabel = "LEVER.KEY=VALUE",
            description = "An option of a plug-in's lever. May be repeated.")
    private Map<String, String> leverOptions = new LinkedHashMap<>();

    private @Nullable Plugins loaded;

    /** The plug-ins, if they have one of this name. The flag that asked for it also takes some built-in names. */
    Plugins having(String name, String flag, List<String> builtIn) {
        if (loaded == null) {
            loaded = Plugins.load(folder);
        }
        if (!loaded.names().contains(name)) {
            throw new CommandException(flag + ": " + Spelling.quote(name) + " is not " + String.join(" or ", builtIn)
                    + ", nor a plug-in in " + folder
                    + Spelling.didYouMean(
                            name,
                            Stream.concat(builtIn.stream(), loaded.names().stream())
                                    .toList()));
        }
        return loaded;
    }

    /** The levers of these names, built in or not. */
    List<Lever> levers(List<String> names) {
        Map<String, String> unused = new LinkedHashMap<>(leverOptions);
        List<Lever> levers = names.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .map(name -> Lever.OF_PLANS.stream()
                        .filter(lever -> lever.id().equals(name))
                        .findAny()
                        .orElseGet(() -> {
                            Map<String, String> own = new LinkedHashMap<>();
                            leverOptions.keySet().stream()
                                    .filter(key -> key.startsWith(name + "."))
                                    .forEach(key -> own.put(key.substring(name.length() + 1), unused.remove(key)));
                            return having(
                                            name,
                                            "--levers",
                                            Lever.OF_PLANS.stream()
                                                    .map(Lever::id)
                                                    .toList())
                                    .lever(name, own);
                        }))
                .toList();
        if (!unused.isEmpty()) {
            throw new CommandException("--lever-option: "
                    + Spelling.quote(unused.keySet().iterator().next())
                    + " does not start with the name of a plug-in in --levers and a dot");
        }
        return levers;
    }
}

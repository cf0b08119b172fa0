package dev.plateau.plugin;

import dev.plateau.model.Cell;
import dev.plateau.model.LoadCost;
import dev.plateau.model.lever.Lever;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The plug-ins that are installed, by name. Whatever goes wrong with one is a {@link PluginException}. */
public final class Plugins {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,63}");

    private final Map<String, Plugin> byName = new TreeMap<>();

    private Plugins(Iterable<? extends Plugin> plugins) {
        for (Plugin plugin : plugins) {
            String name = String.valueOf(plugin.name());
            if (!NAME.matcher(name).matches()) {
                throw new PluginException(
                        plugin.getClass().getName(), "needs a name of up to 64 lower-case letters, digits and hyphens");
            }
            if (byName.put(name, plugin) != null) {
                throw new PluginException(name, "is installed twice; remove one");
            }
        }
    }

    public static Plugins of(Collection<? extends Plugin> plugins) {
        return new Plugins(plugins);
    }

    /** Those of the jars in a folder, which need not exist, and of the class path. The jars share one class loader. */
    public static Plugins load(Path folder) {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            List<URL> jars = new ArrayList<>();
            for (Path file : files.filter(
                            path -> path.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList()) {
                jars.add(checked(file));
            }
            ClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), Plugin.class.getClassLoader());
            return new Plugins(ServiceLoader.load(Plugin.class, loader));
        } catch (IOException | ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw PluginException.of("folder " + folder, e);
        }
    }

    /** These and some more. */
    public Plugins and(Collection<? extends Plugin> more) {
        return new Plugins(
                Stream.concat(byName.values().stream(), more.stream()).toList());
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    public Extension create(String name, Map<String, ?> options) {
        Plugin plugin = byName.get(name);
        if (plugin == null) {
            throw new PluginException(
                    name,
                    "is not installed; the plug-in folder has "
                            + (byName.isEmpty() ? "none" : String.join(", ", names())));
        }
        try {
            PluginOptions given = PluginOptions.of(options);
            Extension extension = Objects.requireNonNull(plugin.create(given), "it made no extension");
            given.requireAllAsked();
            return extension;
        } catch (IllegalArgumentException e) {
            throw new PluginException(name, "cannot start: " + e.getMessage());
        } catch (RuntimeException | LinkageError e) {
            throw PluginException.of(name, e);
        }
    }

    /** The named cost over these cells, checked as by {@link #costOf}. */
    public LoadCost cost(String name, Map<String, ?> options, List<Cell> cells) {
        return costOf(name, create(name, options), cells);
    }

    /** An extension's cost over these cells. It throws {@link PluginException} rather than give a value that is not finite. */
    public static LoadCost costOf(String name, Extension extension, List<Cell> cells) {
        if (!(extension instanceof CellCost cost)) {
            throw new PluginException(name, "is not a cost");
        }
        try {
            return new CheckedCost(name, cells, Objects.requireNonNull(cost.over(cells), "it made no cost"));
        } catch (RuntimeException | LinkageError e) {
            throw PluginException.of(name, e);
        }
    }

    /** The named lever, checked as by {@link #leverOf}. */
    public Lever lever(String name, Map<String, ?> options) {
        return leverOf(name, create(name, options));
    }

    /** An extension as a lever, which must go by its plug-in's name and have a parameter of its own. */
    public static Lever leverOf(String name, Extension extension) {
        if (!(extension instanceof CellLever lever)) {
            throw new PluginException(name, "is not a lever");
        }
        try {
            if (!name.equals(lever.id())) {
                throw new PluginException(name, "must give its lever the same name, not " + lever.id());
            }
            for (Lever own : Lever.BUILT_IN) {
                if (name.equals(own.id()) || List.of(own.id(), own.parameter()).contains(lever.parameter())) {
                    throw new PluginException(name, "may not replace Plateau's own lever " + own.id());
                }
            }
            Objects.requireNonNull(lever.unit(), "its lever has no unit");
            Objects.requireNonNull(lever.effect(), "its lever has no effect");
            if (!(lever.price() > 0 && Double.isFinite(lever.price()))) {
                throw new PluginException(name, "must give its lever a price above 0");
            }
            return lever;
        } catch (RuntimeException | LinkageError e) {
            throw PluginException.of(name, e);
        }
    }

    /** A class loader would pass over a damaged jar in silence. */
    private static URL checked(Path file) throws IOException {
        try {
            new JarFile(file.toFile()).close();
        } catch (IOException e) {
            throw new PluginException("file " + file, "is not a jar that can be read: " + e.getMessage());
        }
        return file.toUri().toURL();
    }

    private record CheckedCost(String name, List<Cell> cells, LoadCost cost) implements LoadCost {
        @Override
        public double of(int cell, int period, double load) {
            return finite(() -> cost.of(cell, period, load), cell, load);
        }

        @Override
        public double slope(int cell, int period, double load) {
            return finite(() -> cost.slope(cell, period, load), cell, load);
        }

        private double finite(DoubleSupplier call, int cell, double load) {
            try {
                double value = call.getAsDouble();
                if (!Double.isFinite(value)) {
                    throw new PluginException(
                            name,
                            String.format(
                                    Locale.ROOT,
                                    "gave %s for %s at load %.3f",
                                    value,
                                    cells.get(cell).name(),
                                    load));
                }
                return value;
            } catch (RuntimeException | LinkageError | StackOverflowError e) {
                throw PluginException.of(name, e);
            }
        }
    }
}

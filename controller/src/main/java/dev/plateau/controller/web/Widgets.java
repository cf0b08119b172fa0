package dev.plateau.controller.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The browser code that the dashboard and the plan report share: uPlot, the cell map and the paged table. */
public final class Widgets {
    private Widgets() {}

    public static String script() {
        String uplot = uplotFolder();
        return "/*\n" + resource(uplot + "LICENSE") + "\n*/\n"
                + resources(
                        uplot + "dist/uPlot.iife.min.js",
                        "widgets/dom.js",
                        "widgets/places.js",
                        "widgets/map.js",
                        "widgets/table.js");
    }

    public static String style() {
        return resources(uplotFolder() + "dist/uPlot.min.css", "widgets/widgets.css");
    }

    static String resources(String... names) {
        return Stream.of(names).map(name -> resource(name) + "\n").collect(Collectors.joining());
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Widgets.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String uplotFolder() {
        return resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")
                .lines()
                .filter(line -> line.startsWith("version="))
                .map(line -> line.replace("version=", "/META-INF/resources/webjars/uplot/") + "/")
                .findFirst()
                .orElseThrow();
    }
}

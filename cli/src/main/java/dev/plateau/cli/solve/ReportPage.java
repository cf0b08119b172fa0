package dev.plateau.cli.solve;

import dev.plateau.casefile.table.AtomicFile;
import dev.plateau.cli.Json;
import dev.plateau.controller.web.Widgets;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Writes the report as one page that fetches nothing. Users' text enters it only as JSON, and its scripts put that on
 * the page only as text.
 */
final class ReportPage {
    private static final List<String> SCRIPTS = List.of("charts.js", "report.js");

    private ReportPage() {}

    static void write(Path file, Json data) {
        try (AtomicFile page = AtomicFile.create(file)) {
            StringBuilder script = new StringBuilder(Widgets.script());
            for (String name : SCRIPTS) {
                script.append('\n').append(resource("report/" + name));
            }
            // The data goes in last, so that nothing in it is taken for a slot. Without "<" it cannot end its element.
            page.write(resource("report/page.html")
                    .replace("/*STYLE*/", Widgets.style() + resource("report/report.css"))
                    .replace("/*SCRIPT*/", script)
                    .replace("/*DATA*/", data.toString().replace("<", "\\u003c")));
            page.commit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = open(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static InputStream open(String name) {
        return Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name);
    }
}

package dev.plateau.cli.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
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
 * A kind of report, written as one page that fetches nothing. Users' text enters it only as JSON, and its scripts put
 * that on the page only as text.
 */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum ReportPage {
    PLAN(
            "plan.html",
            "frame.js",
            "charts.js",
            "plan-map.js",
            "plan-ground.js",
            "plan-advice.js",
            "plan-periods.js",
            "plan-tables.js",
            "plan-sleep.js",
            "plan.js"),
    ASSESSMENT("assessment.html", "frame.js", "charts.js", "assessment.js");

    private record PageData(
            ReportFrame frame, @JsonUnwrapped Record charts) {}

    private final String markup;
    private final List<String> scripts;

    ReportPage(String markup, String... scripts) {
        this.markup = markup;
        this.scripts = List.of(scripts);
    }

    public void write(Path file, ReportFrame frame, Record charts) {
        String data = Json.of(new PageData(frame, charts));
        try (AtomicFile page = AtomicFile.create(file)) {
            StringBuilder script = new StringBuilder(Widgets.script());
            for (String name : scripts) {
                script.append('\n').append(resource(name));
            }
            // The data goes in last, so that nothing in it is taken for a slot. Without "<" it cannot end its element.
            page.write(resource("frame.html")
                    .replace("<!--MAIN-->", resource(markup))
                    .replace("/*STYLE*/", Widgets.style() + resource("report.css"))
                    .replace("/*SCRIPT*/", script)
                    .replace("/*DATA*/", data.replace("<", "\\u003c")));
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

package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.cli.Browser;
import dev.plateau.cli.CommandRun;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Opens plans' reports in one browser, which JUnit closes after the last test. */
abstract class ReportFixture {
    Browser browser;

    @TempDir
    Path folder;

    @RegisterExtension
    final BeforeEachCallback sharedBrowser = test -> browser = test.getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .computeIfAbsent(Browser.class, key -> Browser.start(), Browser.class);

    @AfterEach
    void thePageRaisedNoErrorAndFetchedNothing() {
        if (browser != null) {
            browser.emulate("", 0);
            assertThat(browser.errors()).isEmpty();
            assertThat(script("return performance.getEntriesByType('resource').length"))
                    .isEqualTo(0L);
        }
    }

    /** The middle of the ring that marks a cell on the map, or null. */
    Object ringCentre() {
        return script("""
                const canvas = document.querySelector('#map canvas');
                const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                let [x, y, found] = [0, 0, 0];
                for (let at = 0; at < pixels.length; at += 4) {
                  if (pixels[at] == 255 && pixels[at + 1] == 0 && pixels[at + 2] == 255) {
                    [x, y, found] = [x + (at / 4) % canvas.width, y + Math.floor(at / 4 / canvas.width), found + 1];
                  }
                }
                return found ? { buttons: 0, offsetX: x / found, offsetY: y / found } : null""");
    }

    String tipAt(Object point) {
        String hover =
                "document.querySelector('#map canvas').onpointermove(arguments[0]); return byId('map-tip').textContent";
        return (String) browser.driver().executeScript(hover, point);
    }

    CommandRun openReport(Object... args) {
        Path report = folder.resolve("report.html");
        CommandRun run = plateau(Stream.concat(Stream.of("solve", "--json", "--report", report), Stream.of(args))
                .toArray());
        assertThat(report).as(run.err()).exists();
        browser.open(report);
        return run;
    }

    List<Double> numbersInColumn(int column) {
        Object texts = script(
                "return [...document.querySelectorAll('#cells td:nth-child(" + column + ")')].map(td => td.innerText)");
        return ((List<?>) texts)
                .stream().map(text -> Double.valueOf((String) text)).toList();
    }

    /** Axes and labels are grey; only data is coloured. */
    long colouredPixels(String section) {
        return (Long) script("""
                const canvas = document.querySelector('#%s canvas');
                const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                return pixels.filter((red, at) => at %% 4 == 0 && pixels[at + 3] > 200 && Math.abs(red - pixels[at + 2]) > 60).length;
                """.formatted(section));
    }

    String mapPicture() {
        return (String) script("return document.querySelector('#map canvas').toDataURL()");
    }

    Object script(String body) {
        return browser.driver().executeScript(body);
    }
}

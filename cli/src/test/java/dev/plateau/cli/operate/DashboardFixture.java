package dev.plateau.cli.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.cli.Browser;
import dev.plateau.model.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.TimeoutException;
import org.openqa.selenium.interactions.Actions;

/** A browser on the dashboard of a live controller. Each test ends with no error in the console. */
@Tag("long")
abstract class DashboardFixture {
    static Browser browser;

    @TempDir
    Path folder;

    LiveController live;

    /** One browser serves every test, and ends with the process. */
    @BeforeAll
    static void startBrowser() {
        if (browser == null) {
            browser = Browser.start();
            Runtime.getRuntime().addShutdownHook(new Thread(browser::close));
        }
    }

    @AfterEach
    void theConsoleHasNoErrors() {
        browser.open("about:blank");
        browser.emulate("", 0);
        cutOff(false);
        stop();
        assertThat(errors()).isEmpty();
    }

    void stop() {
        live.close();
    }

    /** To the page, this is a controller that is down. */
    static void cutOff(boolean down) {
        browser.driver().executeCdpCommand("Network.enable", Map.of());
        browser.driver().executeCdpCommand("Network.setBlockedURLs", Map.of("urls", down ? List.of("*") : List.of()));
    }

    /** Has the page show the controller's state as it is now. */
    static void refresh() {
        browser.driver().executeAsyncScript("page.refresh().then(arguments[0])");
        browser.await(page -> script("return page.asking").equals(0L));
    }

    /** The sign-in page comes as a refusal, which is no error. */
    static List<String> errors() {
        return browser.errors().stream()
                .filter(error -> !error.contains("status of 401"))
                .toList();
    }

    /** A controller with its first proposal open. */
    void start(Network network, Map<String, ?> http) throws IOException {
        live = new LiveController(folder, network, http);
        live.period();
    }

    void start() throws IOException {
        start(LiveController.smallNetwork(), Map.of("port", 0));
    }

    void open(Network network, Map<String, ?> http) throws IOException {
        start(network, http);
        browser.open(live.web.signedInAddress());
    }

    void open() {
        browser.open(live.web.signedInAddress());
        browser.find("#cells tbody button");
    }

    /** Has the page ask for news, so that no test waits for its next poll. */
    static void awaitText(String selector, String text) {
        try {
            browser.await(page -> {
                boolean shown = text(selector).contains(text);
                if (!shown) {
                    askForNews();
                }
                return shown;
            });
        } catch (TimeoutException e) {
            throw new AssertionError(selector + " never showed \"" + text + "\". The page says:\n" + text("body"), e);
        }
    }

    static void askForNews() {
        script("if (typeof page !== 'undefined' && page.asking === 0) page.refresh()");
    }

    static String text(String selector) {
        return String.join("\n", browser.texts(selector));
    }

    static void click(String selector) {
        browser.await(page -> {
            browser.find(selector).click();
            return true;
        });
    }

    static Object script(String source) {
        return browser.driver().executeScript(source);
    }

    static void press(CharSequence... keys) {
        new Actions(browser.driver()).sendKeys(keys).perform();
    }

    static String focused() {
        return browser.driver().switchTo().activeElement().getText();
    }

    /** Keeps a picture for a person to look at, if {@code -Dplateau.screenshots=FOLDER} is given. */
    static void photograph(String name) throws IOException {
        String folder = System.getProperty("plateau.screenshots");
        if (folder != null) {
            Files.write(
                    Files.createDirectories(Path.of(folder)).resolve(name + ".png"),
                    browser.driver().getScreenshotAs(OutputType.BYTES));
        }
    }
}

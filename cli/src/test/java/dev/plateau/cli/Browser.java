package dev.plateau.cli;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A headless Chromium for tests. It and its driver come from PATH, so Selenium never downloads anything. */
public final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    /** Held, or its level would be collected with it. Selenium warns about DevTools versions, which no test uses. */
    private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    private Browser(ChromeDriver driver) {
        this.driver = driver;
    }

    /** Starts a browser, or skips the test if there is none (and fails it where services are required). */
    public static Browser start() {
        SELENIUM_LOG.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium", "chromium-browser", "google-chrome"));
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1360,1000");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver"))
                .withTimeout(PATIENCE)
                .build();
        return new Browser(new ChromeDriver(service, options));
    }

    public ChromeDriver driver() {
        return driver;
    }

    public void open(Object address) {
        driver.get(address instanceof Path file ? file.toUri().toString() : address.toString());
    }

    /** The first element that matches the CSS selector, once there is one. */
    public WebElement find(String selector) {
        return await(page -> page.findElement(By.cssSelector(selector)));
    }

    /** The visible text of each element that matches now. */
    public List<String> texts(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    /** Waits until the condition gives neither null nor false. */
    public <T> T await(Function<WebDriver, T> condition) {
        return new WebDriverWait(driver, PATIENCE, Duration.ofMillis(50))
                // A page that signs in or out leaves by itself, under any command.
                .ignoring(WebDriverException.class)
                .until(condition);
    }

    /** Prints the page on A4, and returns the text that poppler finds in the PDF, laid out as on paper. */
    public String print(PrintOptions.Orientation orientation, Path folder) throws IOException {
        File reader = onPath("pdftotext");
        PrintOptions options = new PrintOptions();
        options.setPageSize(PageSize.ISO_A4);
        options.setOrientation(orientation);
        Path pdf = folder.resolve("printed.pdf");
        Files.write(pdf, Base64.getDecoder().decode(driver.print(options).getContent()));
        Process process = new ProcessBuilder(reader.getPath(), "-layout", pdf.toString(), "-").start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    /** Lays pages out for this medium and width in pixels. An empty medium and a width of 0 end that. */
    public void emulate(String medium, int width) {
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", medium));
        driver.executeCdpCommand("Emulation.setScrollbarsHidden", Map.of("hidden", width > 0));
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 0, "deviceScaleFactor", 0, "mobile", false));
    }

    /** Script errors, refused loads and policy violations since the last call. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel() == Level.SEVERE)
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static File onPath(String... names) {
        return Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst()
                .orElseGet(() ->
                        missing(names[0] + " is not on PATH; install chromium, chromium-driver and poppler-utils"));
    }

    private static File missing(String message) {
        if (Boolean.getBoolean("plateau.requireServices")) {
            throw new AssertionError(message);
        }
        System.out.println("Skipped a browser test: " + message);
        return abort(message);
    }
}

package dev.plateau.cli.loop;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Shows a page in the user's own browser. It does nothing on a machine without a desktop. */
final class DesktopBrowser {
    private DesktopBrowser() {}

    static void open(URI page) {
        String system = System.getProperty("os.name", "");
        List<String> command;
        if (system.startsWith("Mac")) {
            command = List.of("open", page.toString());
        } else if (system.startsWith("Windows")) {
            command = List.of("rundll32", "url.dll,FileProtocolHandler", page.toString());
        } else if (System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null) {
            command = List.of("xdg-open", page.toString());
        } else {
            return;
        }
        try {
            new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            LoggerFactory.getLogger(DesktopBrowser.class).debug("No browser could be started: {}", e.getMessage());
        }
    }
}

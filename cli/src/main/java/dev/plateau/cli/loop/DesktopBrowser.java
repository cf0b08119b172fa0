package dev.plateau.cli.loop;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Shows a page in the user's own browser. It does nothing on a machine without a desktop. */
final class DesktopBrowser {
    private DesktopBrowser() {}

    static void open(URI page, Path folder) {
        String system = System.getProperty("os.name", "");
        List<String> command = new ArrayList<>();
        if (system.startsWith("Mac")) {
            command.add("open");
        } else if (system.startsWith("Windows")) {
            command.addAll(List.of("rundll32", "url.dll,FileProtocolHandler"));
        } else if (System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null) {
            command.add("xdg-open");
        } else {
            return;
        }
        try {
            command.add(privateLinkTo(page, folder).toString());
            new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            LoggerFactory.getLogger(DesktopBrowser.class).debug("No browser could be started: {}", e.getMessage());
        }
    }

    /** The address holds a token, and every user can read a command line. Only its owner can read this file. */
    private static URI privateLinkTo(URI page, Path folder) throws IOException {
        String link =
                "<!DOCTYPE html><title>Plateau</title><meta http-equiv=\"refresh\" content=\"0; url=" + page + "\">";
        return Files.writeString(Files.createTempFile(folder, "dashboard", ".html"), link)
                .toUri();
    }
}

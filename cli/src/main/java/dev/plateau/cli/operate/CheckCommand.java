package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.loop.ConfiguredCommand;
import dev.plateau.cli.loop.Logging;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.operate.ConfigChanges;
import dev.plateau.controller.web.WebServer;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code plateau check}. It touches neither the store nor an adapter. */
@Command(
        name = "check",
        description = "Checks a configuration, and shows what it would change in the running controller.")
public final class CheckCommand extends ConfiguredCommand {
    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Override
    protected int run(Config config) throws IOException {
        Controller.check(config);
        WebServer.check(config);
        Logging.prepare(config);
        out().println("The file is valid. Its version is " + config.version() + ".");
        ApiClient api = connection.connect();
        JsonNode running;
        try {
            running = api.get("configuration");
        } catch (CommandException e) {
            out().println("It is compared with nothing: " + e.getMessage() + ".");
            return ExitCode.OK;
        }
        Map<String, String> before = new LinkedHashMap<>();
        running.path("settings")
                .forEach(setting -> before.put(
                        setting.path("key").asText(), setting.path("value").asText()));
        List<String> changes = ConfigChanges.between(before, ConfigChanges.settingsOf(config));
        out().println("The controller runs version " + running.path("version").asText()
                + (changes.isEmpty() ? ", and no setting would change." : ". These would change:"));
        changes.forEach(change -> out().println("  " + ApiCommand.printable(change)
                + (ConfigChanges.needsRestart(change) ? "  (needs a restart)" : "")));
        return ExitCode.OK;
    }
}

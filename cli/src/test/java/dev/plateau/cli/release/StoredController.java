package dev.plateau.cli.release;

import static dev.plateau.cli.CommandRun.plateau;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.cli.CommandRun;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Everything that a user can read from a store, and from a controller that runs on it. */
final class StoredController {
    static final List<String> DOMAINS = List.of("north", "south");

    private static final Pattern SAMPLE = Pattern.compile("(?m)^(plateau_\\w+)(\\{.*})? ");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");

    private StoredController() {}

    /** What the commands that only read the store print. */
    static void commands(Pins pins, Path config) {
        for (String domain : DOMAINS) {
            stored(pins, config, "history", domain);
            stored(pins, config, "history", domain, "--cycle", "1");
            CommandRun replay = plateau("replay", domain, "--all", "--json", "--config", config);
            pins.add("replay " + domain + " exits " + replay.exitCode());
            // What a cycle decides may improve; what it recorded may not change.
            replay.json().get("cycles").forEach(cycle -> {
                cycle.fieldNames().forEachRemaining(key -> pins.add("replay --json .cycles[]." + key));
                pins.values("replay " + domain + " " + cycle.get("cycle") + " .recorded", cycle.get("recorded"));
            });
        }
        stored(pins, config, "history", "north", "--cell", "C0");
        stored(pins, config, "history", "--audit");
    }

    private static void stored(Pins pins, Path config, String... words) {
        JsonNode printed = plateau(Stream.concat(Arrays.stream(words), Stream.of("--json", "--config", config))
                        .toArray())
                .json();
        pins.values(String.join(" ", words) + " ", printed);
    }

    /** What the API shows of the past. The adapter must be out of reach, so that nothing moves meanwhile. */
    static void history(Pins pins, RunningController controller) throws Exception {
        for (String name : DOMAINS) {
            String domain = "/domains/" + name;
            JsonNode state = controller.domain(name);
            Stream.of("mode", "paused", "cells", "cells_off_baseline", "open_writes")
                    .forEach(key -> pins.values(domain + " ." + key, state.get(key)));
            for (JsonNode cycle : get(pins, controller, domain + "/cycles").get("items")) {
                if (cycle.hasNonNull("period_end")) {
                    get(pins, controller, domain + "/cycles/" + cycle.get("number") + "/writes");
                    get(pins, controller, domain + "/cycles/" + cycle.get("number") + "/offset-writes");
                }
            }
            for (JsonNode proposal :
                    get(pins, controller, domain + "/proposals").get("items")) {
                get(pins, controller, domain + "/proposals/" + proposal.get("number"));
            }
            JsonNode cell =
                    get(pins, controller, domain + "/cells").get("items").get(0);
            get(pins, controller, domain + "/cells/" + cell.get("name").asText() + "/history");
            get(pins, controller, domain + "/cells/" + cell.get("name").asText() + "/writes");
            get(pins, controller, domain + "/cells/" + cell.get("name").asText() + "/relations");
            get(pins, controller, domain + "/calendar");
        }
        get(pins, controller, "/audit");
    }

    private static JsonNode get(Pins pins, RunningController controller, String path) throws Exception {
        JsonNode answer = controller.api("GET", path);
        pins.values(path + " ", answer);
        return answer;
    }

    /** The routes, the keys of their answers, and the metrics. Ask once the controller has run a cycle. */
    static Pins service(RunningController controller) throws Exception {
        Pins pins = new Pins();
        controller
                .api("GET", "/openapi.json")
                .get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method -> method.getValue()
                                .path("responses")
                                .fieldNames()
                                .forEachRemaining(
                                        status -> pins.add(method.getKey() + " " + path.getKey() + " " + status))));
        for (String path : List.of("/healthz", "/readyz", "/", "/api/v1/domains/none")) {
            pins.add(path + " gives " + controller.call("GET", path, "").statusCode());
        }
        pins.shape(
                "a problem ",
                new ObjectMapper()
                        .readTree(controller
                                .call("GET", "/api/v1/domains/none", "")
                                .body()));
        for (String path : List.of("/caller", "/domains/north/cycles/1", "/domains/north/cells/C0")) {
            pins.shape(path + " ", controller.api("GET", path));
        }
        // The keys of a domain are those of its schema; which of them are null depends on what was decided.
        controller.domain("north").fieldNames().forEachRemaining(key -> pins.add("a domain has " + key));
        pins.shape("adapters ", controller.api("GET", "/domains").findValue("adapters"));
        pins.add("status exits "
                + plateau("status", "--json", "--url", controller.url()).exitCode());
        SAMPLE.matcher(controller.call("GET", "/metrics", "").body()).results().forEach(sample -> {
            pins.add("metric " + sample.group(1));
            LABEL.matcher(Objects.toString(sample.group(2), ""))
                    .results()
                    .forEach(label -> pins.add("metric " + sample.group(1) + " by " + label.group(1)));
        });
        return pins;
    }
}

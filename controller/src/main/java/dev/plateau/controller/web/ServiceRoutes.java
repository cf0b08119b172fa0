package dev.plateau.controller.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.plateau.config.ConfigException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.operate.ConfigChanges;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.Operations;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** What the server says of itself. */
final class ServiceRoutes {
    static final String HEALTH = "/healthz";
    static final String READINESS = "/readyz";

    static final String METRICS = "/metrics";
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private static final Map<String, String> WELL = Map.of("status", "ok");

    private record Identity(@JsonUnwrapped Caller caller, boolean hasToken) {}

    private record Setting(
            String key,
            @JsonSerialize(using = ToStringSerializer.class) String value) {}

    private record Configuration(String version, Optional<String> refusal, List<Setting> settings) {}

    private record Reload(String version, List<String> changes) {}

    private ServiceRoutes() {}

    static List<Route> routes(LiveConfig config, Operations operations, Metrics metrics) {
        return List.of(
                Route.read(HEALTH, request -> WELL),
                Route.read(READINESS, request -> readiness(operations)),
                new Route(
                        HandlerType.GET,
                        METRICS,
                        request -> request.contentType(PROMETHEUS_TEXT)
                                .result(metrics.scrape().getBytes(StandardCharsets.UTF_8))),
                Route.read(Route.API + "/caller", ServiceRoutes::identity),
                Route.read(Route.API + "/configuration", request -> configuration(config)),
                Route.json(HandlerType.POST, Route.API + "/reload", request -> reload(config, Caller.of(request))),
                Route.read(Route.API + "/openapi.json", request -> openApi()));
    }

    /** Adapters play no part: a controller that cannot reach one must still be there to say so. */
    private static Object readiness(Operations operations) {
        operations.whyNotReady().ifPresent(why -> {
            throw new HttpProblem(HttpStatus.SERVICE_UNAVAILABLE, why);
        });
        return WELL;
    }

    private static Identity identity(Context request) {
        return new Identity(Caller.of(request), true);
    }

    private static Configuration configuration(LiveConfig config) {
        Config inForce = config.get();
        return new Configuration(
                inForce.version(),
                config.refusal(),
                ConfigChanges.settingsOf(inForce).entrySet().stream()
                        .map(setting -> new Setting(setting.getKey(), setting.getValue()))
                        .toList());
    }

    private static Reload reload(LiveConfig config, Caller caller) {
        try {
            List<String> changes = config.reload(caller.name());
            return new Reload(config.get().version(), changes);
        } catch (ConfigException e) {
            throw new HttpProblem(HttpStatus.CONFLICT, "nothing is changed: " + e.getMessage());
        }
    }

    private static JsonNode openApi() {
        Object document = new Yaml(new SafeConstructor(new LoaderOptions())).load(Widgets.resource("openapi.yaml"));
        return new ObjectMapper().valueToTree(document);
    }
}

package dev.plateau.controller.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.plateau.config.ConfigException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.operate.ConfigChanges;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.Operations;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** What the server says of itself. */
final class ServiceRoutes {
    static final String HEALTH = "/healthz";
    static final String READINESS = "/readyz";

    static final String METRICS = "/metrics";
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private ServiceRoutes() {}

    static List<Route> routes(LiveConfig config, Operations operations, Metrics metrics) {
        return List.of(
                Route.read(HEALTH, request -> Documents.object().put("status", "ok")),
                Route.read(READINESS, request -> readiness(operations)),
                new Route(
                        HandlerType.GET,
                        METRICS,
                        request -> request.contentType(PROMETHEUS_TEXT)
                                .result(metrics.scrape().getBytes(StandardCharsets.UTF_8))),
                Route.read(
                        Route.API + "/caller",
                        request -> Documents.caller(Caller.of(request))
                                .put("sign_out_cookie", Session.signOutCookie(request))),
                Route.read(Route.API + "/configuration", request -> configuration(config)),
                Route.json(HandlerType.POST, Route.API + "/reload", request -> reload(config, Caller.of(request))),
                Route.read(Route.API + "/openapi.json", request -> openApi()));
    }

    /** Adapters play no part: a controller that cannot reach one must still be there to say so. */
    private static JsonNode readiness(Operations operations) {
        operations.whyNotReady().ifPresent(why -> {
            throw new HttpProblem(HttpStatus.SERVICE_UNAVAILABLE, why);
        });
        return Documents.object().put("status", "ok");
    }

    private static JsonNode configuration(LiveConfig config) {
        Config inForce = config.get();
        ObjectNode json = Documents.object()
                .put("version", inForce.version())
                .put("refusal", config.refusal().orElse(null));
        return json.set(
                "settings",
                Documents.array(
                        List.copyOf(ConfigChanges.settingsOf(inForce).entrySet()),
                        setting ->
                                Documents.object().put("key", setting.getKey()).put("value", setting.getValue())));
    }

    private static JsonNode reload(LiveConfig config, Caller caller) {
        try {
            List<String> changes = config.reload(caller.name());
            return Documents.object()
                    .put("version", config.get().version())
                    .set("changes", Documents.array(changes, TextNode::valueOf));
        } catch (ConfigException e) {
            throw new HttpProblem(HttpStatus.CONFLICT, "nothing is changed: " + e.getMessage());
        }
    }

    private static JsonNode openApi() {
        Object document = new Yaml(new SafeConstructor(new LoaderOptions())).load(Widgets.resource("openapi.yaml"));
        return new ObjectMapper().valueToTree(document);
    }
}

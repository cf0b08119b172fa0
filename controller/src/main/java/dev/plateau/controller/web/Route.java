package dev.plateau.controller.web;

import dev.plateau.controller.api.ApiJson;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** One operation of the server, with its path written as openapi.yaml writes it. */
record Route(HandlerType method, String path, Handler handler) {
    static final String API = "/api/v1";
    static final String DOMAIN = API + "/domains/{domain}";

    static Route json(HandlerType method, String path, Function<Context, ?> answer) {
        return new Route(method, path, request -> {
            byte[] body = ApiJson.of(answer.apply(request)).getBytes(StandardCharsets.UTF_8);
            request.contentType("application/json").result(body);
        });
    }

    static Route read(String path, Function<Context, ?> answer) {
        return json(HandlerType.GET, path, answer);
    }

    /** The number of the cycle or proposal that the path names. */
    static long number(Context request, String parameter) {
        String given = request.pathParam(parameter);
        if (!given.matches("\\d{1,18}")) {
            throw new HttpProblem(
                    HttpStatus.NOT_FOUND, "there is no " + parameter + " \"" + given + "\"; they go by number");
        }
        return Long.parseLong(given);
    }
}

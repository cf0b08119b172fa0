package dev.plateau.controller.web;

import dev.plateau.controller.api.ApiJson;
import dev.plateau.controller.operate.OperationException;
import dev.plateau.controller.store.StoreException;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A refused or failed request, answered as RFC 9457 describes. The message is for the person who made it. */
final class HttpProblem extends RuntimeException {
    static final String MEDIA_TYPE = "application/problem+json";

    private static final Logger LOG = LoggerFactory.getLogger(HttpProblem.class);

    private final HttpStatus status;

    HttpProblem(HttpStatus status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    static HttpProblem badRequest(String detail) {
        return new HttpProblem(HttpStatus.BAD_REQUEST, detail);
    }

    /** What the caller may know of a failure. The rest goes to the log. */
    static HttpProblem of(Exception failure, Context request) {
        if (failure instanceof HttpProblem problem) {
            return problem;
        }
        if (failure instanceof OperationException refusal) {
            HttpStatus status = switch (refusal.kind()) {
                case NOT_FOUND -> HttpStatus.NOT_FOUND;
                case INVALID -> HttpStatus.BAD_REQUEST;
                case CONFLICT -> HttpStatus.CONFLICT;
            };
            return new HttpProblem(status, String.valueOf(refusal.getMessage()));
        }
        if (failure instanceof HttpResponseException unrouted) {
            return new HttpProblem(
                    HttpStatus.forStatus(unrouted.getStatus()),
                    "there is no route " + request.method() + " " + request.path()
                            + "; /api/v1/openapi.json lists them");
        }
        if (failure instanceof StoreException) {
            LOG.debug("The store failed a request", failure);
            return new HttpProblem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "the store does not answer; nothing is written to the network meanwhile");
        }
        LOG.error("{} {} failed", request.method(), request.path(), failure);
        return new HttpProblem(
                HttpStatus.INTERNAL_SERVER_ERROR, "this is a bug in Plateau; the controller's log has the details");
    }

    HttpStatus status() {
        return status;
    }

    String toJson() {
        record Problem(
                String type,
                String title,
                int status,
                @Nullable String detail) {}
        return ApiJson.of(new Problem("about:blank", status.getMessage(), status.getCode(), getMessage()));
    }

    void send(Context response) {
        response.status(status).contentType(MEDIA_TYPE).result(toJson().getBytes(StandardCharsets.UTF_8));
    }
}

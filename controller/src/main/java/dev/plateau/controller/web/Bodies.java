package dev.plateau.controller.web;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Reads the bodies of requests, none of which has a reason to be large. */
final class Bodies {
    static final int MAX_BYTES = 16 << 10;

    private static final String ATTRIBUTE = Bodies.class.getName();
    private static final ObjectReader JSON = new ObjectMapper()
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private Bodies() {}

    static void checkDeclaredSize(Context request) {
        checkSize(request.req().getContentLengthLong());
    }

    /** The server drops a connection with an unread body. A client that is not told would send its next request there. */
    static void closeIfUnread(Context request) {
        boolean hasBody = request.req().getContentLengthLong() > 0 || request.header("Transfer-Encoding") != null;
        if (hasBody && request.attribute(ATTRIBUTE) == null) {
            request.header("Connection", "close");
        }
    }

    static String text(Context request) {
        String text = request.attribute(ATTRIBUTE);
        if (text == null) {
            try {
                byte[] bytes = request.req().getInputStream().readNBytes(MAX_BYTES + 1);
                checkSize(bytes.length);
                text = new String(bytes, StandardCharsets.UTF_8);
            } catch (IOException e) {
                throw Problem.badRequest("the body was cut short");
            }
            request.attribute(ATTRIBUTE, text);
        }
        return text;
    }

    /** The text under this key, of a JSON object that has no other. No body counts as an empty object. */
    static Optional<String> onlyMember(Context request, String key) {
        JsonNode body;
        try {
            body = text(request).isBlank() ? Documents.object() : JSON.readTree(text(request));
        } catch (JsonProcessingException e) {
            throw Problem.badRequest("the body is not JSON: " + e.getOriginalMessage());
        }
        if (!body.isObject()
                || (!body.isEmpty() && (body.size() > 1 || !body.path(key).isTextual()))) {
            throw Problem.badRequest("the body must be {\"" + key + "\": \"...\"}, with no other member");
        }
        return Optional.ofNullable(body.path(key).textValue());
    }

    private static void checkSize(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new Problem(HttpStatus.CONTENT_TOO_LARGE, "a body is at most " + MAX_BYTES + " bytes");
        }
    }
}

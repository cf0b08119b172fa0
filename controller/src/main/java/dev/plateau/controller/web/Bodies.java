package dev.plateau.controller.web;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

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
                throw HttpProblem.badRequest("the body was cut short");
            }
            request.attribute(ATTRIBUTE, text);
        }
        return text;
    }

    /** A JSON object with no members but these. No body counts as an empty one. */
    static Members members(Context request, String... known) {
        try {
            return new Members(
                    text(request).isBlank() ? JsonNodeFactory.instance.objectNode() : JSON.readTree(text(request)),
                    "the body",
                    List.of(known));
        } catch (JsonProcessingException e) {
            throw HttpProblem.badRequest("the body is not JSON: " + e.getOriginalMessage());
        }
    }

    private static void checkSize(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new HttpProblem(HttpStatus.CONTENT_TOO_LARGE, "a body is at most " + MAX_BYTES + " bytes");
        }
    }
}

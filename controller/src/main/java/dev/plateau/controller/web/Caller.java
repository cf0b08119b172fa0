package dev.plateau.controller.web;

import io.javalin.http.Context;
import java.util.Objects;

/**
 * Who made a request.
 *
 * @param name as the audit record gives it
 */
record Caller(String name, Role role) {
    private static final String ATTRIBUTE = Caller.class.getName();

    static Caller of(Context request) {
        return Objects.requireNonNull(request.attribute(ATTRIBUTE), "the request did not pass the gate");
    }

    void attachTo(Context request) {
        request.attribute(ATTRIBUTE, this);
    }
}

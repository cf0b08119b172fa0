package dev.plateau.controller.web;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** A browser's way to show its token: once in the sign-in form, and from then on in a cookie that scripts cannot read. */
final class Session {
    static final String PATH = "/session";

    private static final String COOKIE = "plateau_token";
    private static final String ENDED = "; Max-Age=0";
    private static final String FIELD = "token=";
    /** A wall display stays signed in. An operator's cookie ends with the browser. */
    private static final Duration VIEWER_STAYS = Duration.ofDays(90);

    private Session() {}

    static List<Route> routes() {
        return List.of(
                new Route(
                        HandlerType.GET,
                        PATH,
                        request -> request.status(HttpStatus.SEE_OTHER).header("Location", "./")),
                new Route(HandlerType.POST, PATH, Session::signIn),
                new Route(HandlerType.POST, "/", Session::signIn),
                new Route(HandlerType.DELETE, PATH, Session::signOut));
    }

    /** The form posts to the address that it was shown at. */
    static boolean isOnSessionPath(Context request) {
        return request.path().equals(PATH) || request.path().equals("/");
    }

    static boolean isSigningIn(Context request) {
        return request.method().equals(HandlerType.POST) && isOnSessionPath(request);
    }

    /** A page cannot delete the token's cookie. It sets this one to void it, which needs no answer from the controller. */
    static String signOutCookie(Context request) {
        return cookieName(request) + "_void";
    }

    /** Empty if there is none. */
    static String tokenIn(Context request) {
        if (!isSigningIn(request)) {
            if (request.cookie(signOutCookie(request)) != null) {
                setCookie(request, ENDED);
                return "";
            }
            return Objects.requireNonNullElse(request.cookie(cookieName(request)), "");
        }
        String form = Bodies.text(request);
        try {
            return form.startsWith(FIELD)
                    ? URLDecoder.decode(form.substring(FIELD.length()), StandardCharsets.UTF_8)
                            .strip()
                    : "";
        } catch (IllegalArgumentException e) {
            return form;
        }
    }

    private static void signIn(Context request) {
        Caller caller = Caller.of(request);
        // The gate has checked the form's token only if no header came before it.
        if (request.header("Authorization") == null) {
            setCookie(
                    request,
                    tokenIn(request) + (caller.role() == Role.VIEWER ? "; Max-Age=" + VIEWER_STAYS.toSeconds() : ""));
        }
        request.status(HttpStatus.SEE_OTHER).header("Location", "./");
    }

    private static void signOut(Context request) {
        setCookie(request, ENDED);
        request.status(HttpStatus.NO_CONTENT);
    }

    private static void setCookie(Context request, String value) {
        boolean secure = request.req().isSecure()
                || String.valueOf(request.header("Origin")).startsWith("https:");
        request.header(
                "Set-Cookie",
                cookieName(request) + "=" + value + "; HttpOnly; SameSite=Strict" + (secure ? "; Secure" : ""));
        if (request.cookie(signOutCookie(request)) != null) {
            request.res().addHeader("Set-Cookie", signOutCookie(request) + "=" + ENDED);
        }
    }

    /** Browsers do not keep cookies apart by port, and two controllers may share a host. */
    private static String cookieName(Context request) {
        return COOKIE + "_" + request.req().getServerPort();
    }
}

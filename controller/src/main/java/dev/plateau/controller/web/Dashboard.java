package dev.plateau.controller.web;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** The dashboard's files, which hold no data, and the sign-in page that stands in for them without a token. */
final class Dashboard {
    private static final String SCRIPT = "/dashboard.js";
    private static final String STYLE = "/dashboard.css";
    private static final String HTML = "text/html; charset=utf-8";
    private static final String SIGN_IN_STYLE = Widgets.resources("dashboard/theme.css", "dashboard/sign-in.css");

    private static final String SIGN_IN_SCRIPT = Widgets.resources("dashboard/session.js", "dashboard/sign-in.js");

    /** Nothing from elsewhere, no inline script but that one, no markup made from text, and no framing. */
    static final String CONTENT_SECURITY_POLICY = "default-src 'none'; script-src 'self' " + allowing(SIGN_IN_SCRIPT)
            + "; style-src 'self' " + allowing(SIGN_IN_STYLE)
            + "; img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";

    private Dashboard() {}

    static List<Route> routes() {
        String script = Widgets.script()
                + Widgets.resources(
                        "dashboard/session.js",
                        "dashboard/api.js",
                        "dashboard/charts.js",
                        "dashboard/dialogs.js",
                        "dashboard/levers.js",
                        "dashboard/overview.js",
                        "dashboard/state.js",
                        "dashboard/cells.js",
                        "dashboard/sectors.js",
                        "dashboard/cell.js",
                        "dashboard/actions.js",
                        "dashboard/proposal.js",
                        "dashboard/calendar.js",
                        "dashboard/days.js",
                        "dashboard/main.js");
        return List.of(
                file("/", HTML, Widgets.resource("dashboard/page.html")),
                file(SCRIPT, "text/javascript; charset=utf-8", script),
                file(
                        STYLE,
                        "text/css; charset=utf-8",
                        Widgets.style() + Widgets.resources("dashboard/theme.css", "dashboard/dashboard.css")));
    }

    static boolean isFile(String path) {
        return path.equals(SCRIPT) || path.equals(STYLE);
    }

    /** Whether a person, and not a program, was refused for want of a token. */
    static boolean needsSignIn(Context request, HttpProblem problem) {
        return problem.status() == HttpStatus.UNAUTHORIZED
                && Session.isOnSessionPath(request)
                && String.valueOf(request.header("Accept")).contains("text/html");
    }

    static void sendSignIn(Context request) {
        String page = Widgets.resource("dashboard/sign-in.html")
                .replace("/*STYLE*/", SIGN_IN_STYLE)
                .replace("/*SCRIPT*/", SIGN_IN_SCRIPT)
                .replace(
                        "<!--REFUSAL-->",
                        Session.isSigningIn(request) ? "That token is not one of this controller's." : "");
        request.status(HttpStatus.UNAUTHORIZED).contentType(HTML).result(page.getBytes(StandardCharsets.UTF_8));
    }

    private static String allowing(String inline) {
        return "'sha256-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Tokens.digest(inline))) + "'";
    }

    private static Route file(String path, String mediaType, String text) {
        byte[] content = text.getBytes(StandardCharsets.UTF_8);
        return new Route(
                HandlerType.GET, path, request -> request.contentType(mediaType).result(content));
    }
}

package dev.plateau.controller.web;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Keeps other web sites from using an operator's browser to reach the controller. */
final class SameSite {
    /** No one else's DNS answers for these. */
    private static final Pattern BEYOND_DNS = Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

    private final List<String> hostNames;

    SameSite(List<String> hostNames) {
        this.hostNames =
                hostNames.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    void check(Context request) {
        String authority = Objects.requireNonNullElse(request.header("Host"), "");
        String host = authority.toLowerCase(Locale.ROOT).replaceFirst("\\.?(:\\d*)?$", "");
        // DNS rebinding: a page's own name is made to resolve to this server, and so arrives here as the host.
        if (!BEYOND_DNS.matcher(host).matches() && hostNames.stream().noneMatch(name -> covers(name, host))) {
            throw new HttpProblem(
                    HttpStatus.FORBIDDEN,
                    "this server is not called \"" + host + "\"; if it is, add that to http.allowed_hosts");
        }
        if (isFromAnotherOrigin(request, authority) && !isLinkToDashboard(request)) {
            throw new HttpProblem(HttpStatus.FORBIDDEN, "requests from other web sites are refused");
        }
    }

    private static boolean covers(String name, String host) {
        return name.startsWith("*.") ? host.endsWith(name.substring(1)) : host.equals(name);
    }

    /** Pages cannot forge either header. Over plain HTTP beyond loopback, browsers send only the second. */
    private static boolean isFromAnotherOrigin(Context request, String authority) {
        String site = request.header("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.header("Origin");
        return origin != null
                && !origin.equalsIgnoreCase("http://" + authority)
                && !origin.equalsIgnoreCase("https://" + authority);
    }

    private static boolean isLinkToDashboard(Context request) {
        return request.method().equals(HandlerType.GET)
                && request.path().equals("/")
                && "navigate".equals(request.header("Sec-Fetch-Mode"));
    }
}

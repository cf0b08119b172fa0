package dev.plateau.controller.web;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.jetty.util.UrlEncoded;

/**
 * A browser's way to show its token: once in the sign-in form, and from then on in a cookie that scripts cannot read.
 *
 * <p>Cookies go to every port of a host, where another user may listen. So the token in it is sealed with a key that the
 * page makes and stores for its own origin, and sends with each call. Forgetting the key signs out, with no answer needed.
 * Beside it the cookie has the token's digest, which opens the page's files and no data.
 */
final class Session {
    static final String PATH = "/session";

    private static final String COOKIE = "plateau_token";
    private static final String KEY_HEADER = "Plateau-Session-Key";
    private static final HexFormat HEX = HexFormat.of();
    private static final String SEPARATOR = ":";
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

    /** Empty if there is none. */
    static String tokenIn(Context request) {
        if (isSigningIn(request)) {
            return field(request, "token");
        }
        String[] parts = cookie(request).split(SEPARATOR, 2);
        String key = Objects.requireNonNullElse(request.header(KEY_HEADER), "");
        try {
            return parts.length == 1
                    ? parts[0]
                    : key.isEmpty() ? "" : new String(masked(HEX.parseHex(parts[1]), key), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    /** The digest that the cookie shows, if the request is for one of the page's files. */
    static Optional<String> passIn(Context request) {
        String[] parts = cookie(request).split(SEPARATOR, 2);
        boolean forPage = request.method().equals(HandlerType.GET)
                && (isOnSessionPath(request) || Dashboard.isFile(request.path()));
        return forPage && parts.length == 2 ? Optional.of(parts[0]) : Optional.empty();
    }

    /** Signing out needs no token: a page that has lost its key must be able to. */
    static boolean isSigningOut(Context request) {
        return request.method().equals(HandlerType.DELETE) && request.path().equals(PATH);
    }

    private static void signOut(Context request) {
        setCookie(request, "; Max-Age=0");
        request.status(HttpStatus.NO_CONTENT);
    }

    private static void signIn(Context request) {
        // The gate has checked the form's token only if no header came before it.
        if (request.header("Authorization") == null) {
            String token = field(request, "token");
            String key = field(request, "key");
            String value = key.isEmpty()
                    ? token
                    : Tokens.digest(token)
                            + SEPARATOR
                            + HEX.formatHex(masked(token.getBytes(StandardCharsets.UTF_8), key));
            setCookie(
                    request,
                    value + (Caller.of(request).role() == Role.VIEWER ? "; Max-Age=" + VIEWER_STAYS.toSeconds() : ""));
        }
        request.status(HttpStatus.SEE_OTHER).header("Location", "./");
    }

    /** Seals or unseals. Each sign-in has a new key, so the counter may start at 0. */
    private static byte[] masked(byte[] content, String key) {
        try {
            Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    new SecretKeySpec(HEX.parseHex(Tokens.digest(key)), "AES"),
                    new IvParameterSpec(new byte[16]));
            return cipher.doFinal(content);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has AES", e);
        }
    }

    private static String field(Context request, String name) {
        try {
            return Objects.requireNonNullElse(
                            UrlEncoded.decodeQuery(Bodies.text(request)).getValue(name), "")
                    .strip();
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private static String cookie(Context request) {
        return Objects.requireNonNullElse(request.cookie(cookieName(request)), "");
    }

    private static void setCookie(Context request, String value) {
        boolean secure = request.req().isSecure()
                || String.valueOf(request.header("Origin")).startsWith("https:");
        request.header(
                "Set-Cookie",
                cookieName(request) + "=" + value + "; HttpOnly; SameSite=Strict" + (secure ? "; Secure" : ""));
    }

    /** Browsers do not keep cookies apart by port, and two controllers may share a host. */
    private static String cookieName(Context request) {
        return COOKIE + "_" + request.req().getServerPort();
    }
}

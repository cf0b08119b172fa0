package dev.plateau.adapter.o1.kafka;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a notice says that a file is. Nodes write passwords into such addresses, and seldom escape them, so it is
 * taken apart here and not by {@code URI}, whose complaints quote their input.
 *
 * @param user empty if there is none, like {@code password} and {@code query}
 */
record Location(String scheme, String user, String password, String host, int port, String path, String query) {
    static final Map<String, Integer> STANDARD_PORTS = Map.of("sftp", 22, "ftpes", 21, "https", 443, "http", 80);

    private static final int MAX_CHARACTERS = 2048;
    private static final Pattern FORM = Pattern.compile("(?<scheme>[A-Za-z]+)://"
            + "(?:(?<user>[^:/]*)(?::(?<password>[^/]*))?@)?"
            + "(?<host>[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(?<port>\\d{1,5}))?"
            + "(?<path>/[^?]*)(?<query>\\?.*)?");

    static Optional<Location> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (text.length() > MAX_CHARACTERS
                || !parts.matches()
                || decoded(text).chars().anyMatch(Character::isISOControl)) {
            return Optional.empty();
        }
        String scheme = parts.group("scheme").toLowerCase(Locale.ROOT);
        String port = parts.group("port");
        return Optional.of(new Location(
                scheme,
                decoded(Objects.requireNonNullElse(parts.group("user"), "")),
                decoded(Objects.requireNonNullElse(parts.group("password"), "")),
                parts.group("host").toLowerCase(Locale.ROOT),
                port == null ? STANDARD_PORTS.getOrDefault(scheme, 0) : Integer.parseInt(port),
                parts.group("path"),
                Objects.requireNonNullElse(parts.group("query"), "")));
    }

    /** Undoes percent-encoding, and leaves alone a plus sign and a percent sign that begins no code. */
    static String decoded(String text) {
        String escaped = text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
        return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    }

    String server() {
        return scheme + "://" + host + ":" + port;
    }

    /** Without the login, and without the query, which may hold a token. */
    @Override
    public String toString() {
        // Where a password holds a slash, what looks like the port and the path is the rest of that password.
        return path.contains("@") || query.contains("@") ? scheme + "://" + host + "/..." : server() + path;
    }
}

package dev.plateau.adapter.o1.kafka;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Servers from which files may be fetched: {@code https://oss.example}, {@code sftp://*.ran.example:2222} or {@code sftp://10.20.0.0/16}. */
record ListedHost(String scheme, Predicate<String> hosts, int port) {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern FORM = Pattern.compile("(?<scheme>sftp|ftpes|https?)://"
            + "(?:(?<network>" + IPV4 + ")/(?<bits>3[0-2]|[12]?\\d)"
            + "|\\*(?<domain>\\.[\\w.-]*[a-z][\\w-]*)"
            + "|(?<host>[\\w.-]+|\\[[\\p{XDigit}:.]+]))"
            + "(?::(?<port>\\d{1,5}))?/?");

    static Optional<ListedHost> parse(String text) {
        Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String scheme = parts.group("scheme");
        String port = parts.group("port");
        return Optional.of(new ListedHost(
                scheme,
                hosts(parts),
                port == null ? Objects.requireNonNull(Location.STANDARD_PORTS.get(scheme)) : Integer.parseInt(port)));
    }

    boolean covers(Location location) {
        return scheme.equals(location.scheme()) && port == location.port() && hosts.test(location.host());
    }

    private static Predicate<String> hosts(Matcher parts) {
        if (parts.group("network") != null) {
            int free = Integer.SIZE - Integer.parseInt(parts.group("bits"));
            long network = number(parts.group("network")) >> free;
            return host -> IPV4.matcher(host).matches() && number(host) >> free == network;
        }
        String domain = parts.group("domain");
        return domain == null ? parts.group("host")::equals : host -> host.endsWith(domain);
    }

    private static long number(String address) {
        return Stream.of(address.split("\\.")).mapToLong(Long::parseLong).reduce(0, (high, low) -> high << 8 | low);
    }
}

package dev.plateau.adapter.o1.kafka;

import dev.plateau.config.Default;
import dev.plateau.config.Range;
import dev.plateau.config.ReadableFile;
import dev.plateau.config.YamlSection;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/** The servers that the settings allow files to be fetched from. */
final class FileServers {
    private static final String SOURCE = "{source}";

    private record Keys(
            Optional<List<String>> hosts,
            Optional<String> base,
            YamlSection sftp,
            YamlSection tls,
            Optional<ReadableFile> tokenFile,
            Optional<String> tokenEnv,
            @Default("16") @Range(from = 1, to = 256) int parallel) {}

    private final List<ListedHost> hosts;
    private final String base;
    private final int parallel;
    private final Map<String, Fetcher> fetchers = new HashMap<>();

    FileServers(YamlSection settings, Duration timeout) {
        Keys keys = settings.bind(Keys.class);
        hosts = keys.hosts.orElse(List.of()).stream()
                .map(text -> ListedHost.parse(text)
                        .orElseThrow(() -> settings.problem(
                                "hosts",
                                "takes sftp://, ftpes://, https:// or http:// and then a name, *.DOMAIN or an IPv4 range such"
                                        + " as 10.20.0.0/16, with an optional :PORT and no login")))
                .toList();
        base = keys.base.orElse("").replaceFirst("/$", "");
        if (!base.isEmpty()
                && Location.parse(base.replace(SOURCE, "node") + "/").isEmpty()) {
            throw settings.problem("base", "must be an address such as https://" + SOURCE + ".ran.example:8443");
        }
        parallel = keys.parallel;
        SSLContext tls = ClientSettings.sslContext(keys.tls);
        int timeoutMillis = (int) Math.min(timeout.toMillis(), Integer.MAX_VALUE);
        fetchers.put("http", new HttpFetcher(tls, Optional.empty(), timeoutMillis));
        fetchers.put(
                "https", new HttpFetcher(tls, settings.secret("token", keys.tokenFile, keys.tokenEnv), timeoutMillis));
        fetchers.put("ftpes", new FtpesFetcher(tls, timeoutMillis));
        if (settings.has("sftp")
                || hosts.stream().anyMatch(host -> host.scheme().equals("sftp"))) {
            fetchers.put("sftp", new SftpFetcher(keys.sftp, timeout));
        }
    }

    int parallel() {
        return parallel;
    }

    /** Empty if the notice gives no whole address, and {@code base} does not make it one. */
    Optional<Location> locate(Announcement.AnnouncedFile file) {
        boolean onBase = file.location().startsWith("/")
                && (!base.contains(SOURCE) || file.sourceName().matches("[\\w.-]+"));
        return Location.parse((onBase ? base.replace(SOURCE, file.sourceName()) : "") + file.location());
    }

    boolean lists(Location location) {
        return hosts.stream().anyMatch(host -> host.covers(location));
    }

    /** As {@link Fetcher#fetch}, from a listed host. */
    void download(Location location, Path copy) throws IOException {
        try {
            Objects.requireNonNull(fetchers.get(location.scheme())).fetch(location, copy);
        } catch (IOException | IllegalArgumentException e) {
            // The HTTP client quotes the address in some of its complaints.
            String cause = String.valueOf(e.getMessage()).replaceAll("\\w+://\\S+", location.server());
            throw new IOException("cannot fetch from " + location.server() + ": " + cause);
        }
    }
}

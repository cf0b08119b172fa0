package dev.plateau.adapter.o1.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpException;
import dev.plateau.adapter.o1.config.ReadableFile;
import dev.plateau.adapter.o1.config.Secret;
import dev.plateau.adapter.o1.config.Settings;
import dev.plateau.adapter.o1.ssh.SshLogin;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;

/** The servers that the settings allow files to be fetched from, and the fetching of one file. */
final class FileServers {
    private static final long MAX_BYTES = 2L << 30;
    private static final Duration LONGEST_DOWNLOAD = Duration.ofMinutes(5);
    private static final String SOURCE = "{source}";

    private record Keys(
            Optional<List<String>> hosts,
            Optional<String> base,
            Settings sftp,
            Settings https,
            Optional<Integer> parallel) {}

    /** All that {@code sftp} needs where each location brings its own login. */
    private record HostKeys(ReadableFile knownHosts) {}

    private final List<ListedHost> hosts;
    private final String base;
    private final int parallel;
    private final Duration timeout;
    private final TlsFiles tls;
    private final Optional<Path> knownHosts;
    private final Optional<SshLogin> login;

    FileServers(Settings settings, Duration timeout) {
        Keys keys = settings.bind(Keys.class);
        this.timeout = timeout;
        hosts = keys.hosts.orElse(List.of()).stream()
                .map(text -> ListedHost.parse(text)
                        .orElseThrow(() -> settings.problem(
                                "hosts",
                                "takes sftp://, https:// or http:// and then a name, *.DOMAIN or an IPv4 range such"
                                        + " as 10.20.0.0/16, with an optional :PORT and no login")))
                .toList();
        base = keys.base.orElse("").replaceFirst("/$", "");
        if (!base.isEmpty()
                && Location.parse(base.replace(SOURCE, "node") + "/").isEmpty()) {
            throw settings.problem("base", "must be an address such as https://" + SOURCE + ".ran.example:8443");
        }
        parallel = settings.within("parallel", keys.parallel.orElse(16), 1, 256);
        tls = ClientSettings.tlsFiles(keys.https);
        boolean usesSftp = settings.has("sftp")
                || hosts.stream().anyMatch(host -> host.scheme().equals("sftp"));
        boolean hasLogin = keys.sftp.has("user");
        login = hasLogin ? Optional.of(new SshLogin(keys.sftp, 22, HostKeys.class)) : Optional.empty();
        knownHosts = usesSftp
                ? Optional.of(keys.sftp
                        .bind(HostKeys.class, hasLogin ? SshLogin.Keys.class : HostKeys.class)
                        .knownHosts
                        .path())
                : Optional.empty();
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

    /**
     * Copies a file from a listed host.
     *
     * @throws BadInputException if the server has said that this file is not to be had
     * @throws IOException if the server is worth another try
     */
    void download(Location location, Path copy) throws IOException {
        try {
            if (location.scheme().equals("sftp")) {
                overSftp(location, copy);
            } else {
                overHttp(location, copy);
            }
        } catch (IOException | IllegalArgumentException e) {
            // The HTTP client quotes the address in some of its complaints.
            String cause = String.valueOf(e.getMessage()).replaceAll("\\w+://\\S+", location.server());
            throw new IOException("cannot fetch from " + location.server() + ": " + cause);
        }
    }

    private void overSftp(Location location, Path copy) throws IOException {
        Optional<SshLogin> chosen = location.password().isEmpty()
                ? login
                : knownHosts.map(
                        known -> new SshLogin(known, location.user(), Secret.of(location.password()), timeout));
        Session session = chosen.orElseThrow(() -> refusal(location, "it has no password, and files.sftp no user"))
                .connect(location.host() + ":" + location.port());
        try {
            ChannelSftp channel = (ChannelSftp) session.openChannel("sftp");
            channel.connect(chosen.get().timeoutMillis());
            // The library takes paths as patterns.
            save(location, channel.get(Location.decoded(location.path()).replaceAll("[\\\\*?]", "\\\\$0")), copy);
        } catch (SftpException e) {
            if (e.id == ChannelSftp.SSH_FX_NO_SUCH_FILE || e.id == ChannelSftp.SSH_FX_PERMISSION_DENIED) {
                throw refusal(location, "it is not there, or may not be read");
            }
            throw new IOException("SFTP failed with status " + e.id, e);
        } catch (JSchException e) {
            throw new IOException("it does not offer SFTP", e);
        } finally {
            session.disconnect();
        }
    }

    private void overHttp(Location location, Path copy) throws IOException {
        URL address = new URL(location.server() + escaped(location.path() + location.query()));
        HttpURLConnection request = (HttpURLConnection) address.openConnection(Proxy.NO_PROXY);
        try {
            if (request instanceof HttpsURLConnection secure) {
                secure.setSSLSocketFactory(tls.sslContext().getSocketFactory());
            }
            // A redirect could lead to a host that is not listed.
            request.setInstanceFollowRedirects(false);
            request.setConnectTimeout((int) Math.min(timeout.toMillis(), Integer.MAX_VALUE));
            request.setReadTimeout(request.getConnectTimeout());
            if (!location.user().isEmpty()) {
                byte[] login = (location.user() + ":" + location.password()).getBytes(UTF_8);
                request.setRequestProperty(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
            }
            int status = request.getResponseCode();
            if (status == 408 || status == 429 || status >= 500) {
                throw new IOException("it answered " + status);
            } else if (status != 200) {
                throw refusal(location, "the server answered " + status);
            }
            if (save(location, request.getInputStream(), copy) < request.getContentLengthLong()) {
                throw new IOException("the file was cut short");
            }
        } finally {
            request.disconnect();
        }
    }

    private static long save(Location location, InputStream in, Path copy) throws IOException {
        long deadlineNanos = System.nanoTime() + LONGEST_DOWNLOAD.toNanos();
        byte[] buffer = new byte[1 << 16];
        long bytes = 0;
        try (OutputStream out = Files.newOutputStream(copy)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                bytes += count;
                if (bytes > MAX_BYTES || System.nanoTime() - deadlineNanos > 0) {
                    throw refusal(
                            location,
                            "it is over the limit of " + (MAX_BYTES >> 30) + " GiB, or of "
                                    + LONGEST_DOWNLOAD.toMinutes() + " minutes");
                }
            }
        }
        return bytes;
    }

    /** Encodes what a request line cannot carry, and leaves what is encoded already. */
    private static String escaped(String target) {
        StringBuilder text = new StringBuilder();
        for (byte one : target.getBytes(UTF_8)) {
            boolean plain = one > ' ' && "\"#<>[\\]^`{|}".indexOf(one) < 0;
            text.append(plain ? Character.toString(one) : "%%%02X".formatted(one));
        }
        return text.toString();
    }

    private static BadInputException refusal(Location location, String why) {
        return new BadInputException(Path.of("notice"), location + " cannot be fetched: " + why);
    }
}

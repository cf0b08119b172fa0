package dev.plateau.adapter.o1.kafka;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpException;
import dev.plateau.config.ReadableFile;
import dev.plateau.config.Secret;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.ssh.SshLogin;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** SFTP, with the location's own login if it has a password, and otherwise with that of the settings. */
final class SftpFetcher implements Fetcher {
    private static final int STANDARD_PORT = 22;

    /** Stock OpenSSH drops some logins when over 10 are under way, and other clients have their share. */
    private static final int LOGINS_AT_ONCE = 4;

    /** All that the section needs where every location brings its login. */
    private record HostKeys(ReadableFile knownHosts) {}

    private final Path knownHosts;
    private final Optional<SshLogin> login;
    private final Duration timeout;
    private final Map<String, Semaphore> loginsByServer = new ConcurrentHashMap<>();

    SftpFetcher(YamlSection settings, Duration timeout) {
        this.timeout = timeout;
        knownHosts =
                settings.bind(HostKeys.class, SshLogin.Keys.class).knownHosts.path();
        login = settings.keys().size() > 1
                ? Optional.of(new SshLogin(settings, STANDARD_PORT, HostKeys.class))
                : Optional.empty();
    }

    @Override
    public void fetch(Location location, Path copy) throws IOException {
        Optional<SshLogin> chosen = location.password().isEmpty()
                ? login
                : Optional.of(new SshLogin(knownHosts, location.user(), Secret.of(location.password()), timeout));
        Session session = logIn(
                chosen.orElseThrow(() -> Fetcher.refusal(location, "it has no password, and files.sftp no user")),
                location);
        try {
            ChannelSftp channel = (ChannelSftp) session.openChannel("sftp");
            channel.connect(chosen.get().timeoutMillis());
            // The library takes paths as patterns.
            Fetcher.save(
                    location, channel.get(Location.decoded(location.path()).replaceAll("[\\\\*?]", "\\\\$0")), copy);
        } catch (SftpException e) {
            if (e.id == ChannelSftp.SSH_FX_NO_SUCH_FILE || e.id == ChannelSftp.SSH_FX_PERMISSION_DENIED) {
                throw Fetcher.refusal(location, "it is not there, or may not be read");
            }
            throw new IOException("SFTP failed with status " + e.id, e);
        } catch (JSchException e) {
            throw new IOException("it does not offer SFTP", e);
        } finally {
            session.disconnect();
        }
    }

    private Session logIn(SshLogin chosen, Location location) throws IOException {
        Semaphore logins =
                loginsByServer.computeIfAbsent(location.server(), server -> new Semaphore(LOGINS_AT_ONCE, true));
        try {
            if (!logins.tryAcquire(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new IOException("its earlier logins have not finished");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the adapter is stopping");
        }
        try {
            return chosen.connect(location.host() + ":" + location.port());
        } finally {
            logins.release();
        }
    }
}

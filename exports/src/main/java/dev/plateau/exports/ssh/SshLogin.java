package dev.plateau.exports.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchAlgoNegoFailException;
import com.jcraft.jsch.JSchChangedHostKeyException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.JSchRevokedHostKeyException;
import com.jcraft.jsch.JSchUnknownHostKeyException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SocketFactory;
import dev.plateau.config.Range;
import dev.plateau.config.ReadableFile;
import dev.plateau.config.Secret;
import dev.plateau.config.YamlSection;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Logs in to SSH servers whose host keys are listed in a known-hosts file. There is no way to skip that check. */
public final class SshLogin {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[(.+)]|([^:]+))(?::(\\d{1,5}))?");

    private final String defaultHost;
    private final int defaultPort;
    private final String user;
    private final Path knownHosts;
    private final Optional<Path> keyFile;
    private final Optional<Secret> passphrase;
    private final Optional<Secret> password;
    private final Duration timeout;
    private final boolean allowSshRsa;

    /** The keys that every section for an SSH server takes. */
    public record Keys(
            Optional<String> host,
            @Range(from = 1, to = 65_535) Optional<Integer> port,
            String user,
            ReadableFile knownHosts,
            Optional<ReadableFile> keyFile,
            Optional<ReadableFile> passphraseFile,
            Optional<String> passphraseEnv,
            Optional<ReadableFile> passwordFile,
            Optional<String> passwordEnv,
            Optional<Duration> timeout,
            Optional<Boolean> allowSshRsa) {}

    /** Reads a section that holds the SSH settings, and the keys of the record {@code otherKeys}. */
    public SshLogin(YamlSection settings, int standardPort, Class<?> otherKeys) {
        Keys keys = settings.bind(Keys.class, otherKeys);
        defaultHost = keys.host.orElse("");
        defaultPort = keys.port.orElse(standardPort);
        user = keys.user;
        knownHosts = keys.knownHosts.path();
        keyFile = keys.keyFile.map(ReadableFile::path);
        passphrase = settings.secret("passphrase", keys.passphraseFile, keys.passphraseEnv);
        password = settings.secret("password", keys.passwordFile, keys.passwordEnv);
        timeout = keys.timeout.orElse(Duration.ofSeconds(20));
        allowSshRsa = keys.allowSshRsa.orElse(false);
        if (keyFile.isEmpty() && password.isEmpty()) {
            throw settings.problem("key_file", "is missing; give it, or password_file or password_env");
        }
    }

    /** A login by password that is not from the settings. The address must then give the host and the port. */
    public SshLogin(Path knownHosts, String user, Secret password, Duration timeout) {
        this.defaultHost = "";
        this.defaultPort = 0;
        this.user = user;
        this.knownHosts = knownHosts;
        this.keyFile = Optional.empty();
        this.passphrase = Optional.empty();
        this.password = Optional.of(password);
        this.timeout = timeout;
        this.allowSshRsa = false;
    }

    public Duration timeout() {
        return timeout;
    }

    public int timeoutMillis() {
        return (int) Math.min(timeout.toMillis(), Integer.MAX_VALUE);
    }

    /** Connects to {@code host} or {@code host:port}; an empty address means the configured host. */
    public Session connect(String address) throws IOException {
        return connect(address, new Socket());
    }

    /** As {@link #connect(String)}, over a socket that is not connected yet, and that the caller can cut. */
    public Session connect(String address, Socket socket) throws IOException {
        String target = address.isEmpty() ? defaultHost : address;
        Matcher parts = HOST_AND_PORT.matcher(target);
        String host = parts.matches() ? Objects.requireNonNullElse(parts.group(1), parts.group(2)) : target;
        int port = parts.matches() && parts.group(3) != null ? Integer.parseInt(parts.group(3)) : defaultPort;
        String server = host + " port " + port;
        try {
            Session session = client().getSession(user, host, port);
            session.setConfig("StrictHostKeyChecking", "yes");
            session.setConfig("PreferredAuthentications", "publickey,password,keyboard-interactive");
            if (password.isPresent()) {
                session.setPassword(password.get().reveal().getBytes(UTF_8));
            }
            if (allowSshRsa) {
                for (String key : List.of("server_host_key", "PubkeyAcceptedAlgorithms")) {
                    session.setConfig(key, session.getConfig(key) + ",ssh-rsa");
                }
            }
            session.setSocketFactory(new GivenSocket(socket, timeoutMillis()));
            session.setDaemonThread(true);
            session.setServerAliveInterval(timeoutMillis());
            session.connect(timeoutMillis());
            return session;
        } catch (JSchChangedHostKeyException | JSchRevokedHostKeyException e) {
            throw new IOException("the host key of " + server + " is not the one that " + knownHosts + " trusts", e);
        } catch (JSchUnknownHostKeyException e) {
            throw new IOException(
                    "the host key of " + server + " is not in " + knownHosts + "; check its fingerprint and add it", e);
        } catch (JSchAlgoNegoFailException e) {
            boolean oldRsa = List.of(e.getServerProposal().split(",")).contains("ssh-rsa");
            throw new IOException(
                    server + " offers only " + e.getServerProposal() + " for " + e.getAlgorithmName()
                            + (oldRsa ? "; ssh-rsa rests on SHA-1, so it needs allow_ssh_rsa: true" : ""),
                    e);
        } catch (JSchException e) {
            String cause = e.getCause() == null ? e.getMessage() : e.getCause().getMessage();
            throw new IOException("cannot log in to " + server + " as " + user + ": " + cause, e);
        }
    }

    private JSch client() throws JSchException, IOException {
        JSch client = new JSch();
        client.setKnownHosts(knownHosts.toString());
        if (keyFile.isPresent()) {
            byte[] phrase = passphrase.isPresent() ? passphrase.get().reveal().getBytes(UTF_8) : null;
            client.addIdentity(keyFile.get().toString(), phrase);
        }
        return client;
    }

    private record GivenSocket(Socket socket, int timeoutMillis) implements SocketFactory {
        @Override
        public Socket createSocket(String host, int port) throws IOException {
            socket.connect(new InetSocketAddress(host, port), timeoutMillis);
            return socket;
        }

        @Override
        public InputStream getInputStream(Socket connected) throws IOException {
            return connected.getInputStream();
        }

        @Override
        public OutputStream getOutputStream(Socket connected) throws IOException {
            return connected.getOutputStream();
        }
    }
}

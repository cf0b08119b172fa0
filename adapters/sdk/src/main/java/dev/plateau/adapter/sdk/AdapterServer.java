package dev.plateau.adapter.sdk;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.TlsFiles;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.RanAdapterGrpc;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerInterceptors;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Serves a {@link Ran} over gRPC, adding chunking, validation, idempotency, fencing, health and reflection.
 *
 * <pre>{@code
 * try (AdapterServer server = AdapterServer.builder(ran).port(50051).epochFile(Path.of("epochs")).start()) {
 *     server.awaitTermination();
 * }
 * }</pre>
 */
public final class AdapterServer implements AutoCloseable {
    /** With ids of the greatest length, a request for this many powers and its answer still fit in a message. */
    private static final int DEFAULT_MAX_SETPOINTS = 5_000;

    private static final int MAX_CALLS_AT_ONCE = 256;
    private static final long GRACE_SECONDS = 10;

    private final HealthStatusManager health = new HealthStatusManager();
    private final ExecutorService workers = new ThreadPoolExecutor(
            0, MAX_CALLS_AT_ONCE, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), AdapterServer::worker);
    private final SetpointWriter writer;
    private final List<TokenCheck> tokenChecks;
    private final Server server;
    private final String address;
    private final int port;

    private AdapterServer(
            Builder options,
            NettyServerBuilder transport,
            Capabilities capabilities,
            SetpointWriter writer,
            List<TokenCheck> tokenChecks)
            throws IOException {
        this.writer = writer;
        this.tokenChecks = tokenChecks;
        health.setStatus(RanAdapterGrpc.SERVICE_NAME, ServingStatus.SERVING);
        server = transport
                .addService(ServerInterceptors.intercept(
                        new AdapterService(options.ran, capabilities, writer, workers), tokenChecks))
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance())
                .build()
                .start();
        port = server.getPort();
        address = (options.host.matches("[^\\[].*:.*|:.*") ? "[" + options.host + "]" : options.host) + ":" + port;
    }

    public static Builder builder(Ran ran) {
        return new Builder(ran);
    }

    public int port() {
        return port;
    }

    /** {@code HOST:PORT}, as a client names it. */
    public String address() {
        return address;
    }

    /** Blocks until the server has been closed. */
    public void awaitTermination() throws InterruptedException {
        server.awaitTermination();
    }

    /** Stops taking calls, gives those in progress ten seconds, and frees the port and the epoch file. */
    @Override
    public synchronized void close() {
        if (server.isShutdown()) {
            return;
        }
        health.enterTerminalState();
        tokenChecks.forEach(TokenCheck::close);
        try {
            server.shutdown().awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
            server.shutdownNow().awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
            workers.shutdownNow();
            workers.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            server.shutdownNow();
            workers.shutdownNow();
            Thread.currentThread().interrupt();
        }
        try {
            writer.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Thread worker(Runnable task) {
        Thread thread = new Thread(task, "adapter-call");
        thread.setDaemon(true);
        return thread;
    }

    /** Where and how an adapter listens: by default in plain text, on a free loopback port. */
    public static final class Builder {
        private final Ran ran;
        private String host = "127.0.0.1";
        private int port;
        private @Nullable TlsFiles tls;
        private boolean insecure;
        private @Nullable Path tokenFile;
        private boolean ownerOnly;
        private @Nullable Path epochFile;
        private boolean epochsInMemory;

        private Builder(Ran ran) {
            this.ran = ran;
        }

        /** Any but a loopback address needs {@link #tls} with an authority for clients, or {@link #insecure}. */
        public Builder host(String value) {
            host = value;
            return this;
        }

        /** 0 takes any free port. */
        public Builder port(int value) {
            port = value;
            return this;
        }

        /** Serves TLS; mutual TLS if the files include an authority. */
        public Builder tls(TlsFiles value) {
            tls = value;
            return this;
        }

        /** Lets the server listen beyond loopback without knowing who its clients are. */
        public Builder insecure(boolean value) {
            insecure = value;
            return this;
        }

        /** Takes only calls that show the token in this file. With {@link #tls}, that will do beyond loopback. */
        public Builder tokenFile(Path value) {
            tokenFile = value;
            return this;
        }

        /**
         * Keeps other users of the machine out, unless a token file or client certificates already do, or the server is
         * {@link #insecure}. It leaves a token in the user's home folder, where the controller finds it.
         */
        public Builder ownerOnly(boolean value) {
            ownerOnly = value;
            return this;
        }

        /**
         * Where fencing epochs survive a restart; the ends of sleep are kept beside it. A writable adapter needs this, or
         * {@link #epochsInMemory}.
         */
        public Builder epochFile(Path value) {
            epochFile = value;
            return this;
        }

        /** Forgets epochs on closing: only for a network that ends with the process, such as a simulated one. */
        public Builder epochsInMemory() {
            epochsInMemory = true;
            return this;
        }

        /**
         * Starts listening.
         *
         * @throws IllegalArgumentException if the settings are unsafe or the capabilities incomplete
         * @throws IOException if a file cannot be used or the address cannot be listened on
         */
        public AdapterServer start() throws IOException {
            Capabilities given = ran.capabilities();
            Capabilities capabilities = checked(SleepSwitch.withEnds(given));
            InetSocketAddress socket = socketAddress();
            List<TokenCheck> tokenChecks = tokenFile != null || (ownerOnly && !insecure && !checksCertificates())
                    ? List.of(new TokenCheck(tokenFile))
                    : List.of();
            NettyServerBuilder transport = NettyServerBuilder.forAddress(
                    socket, tls == null ? InsecureServerCredentials.create() : tls.serverCredentials());
            SetpointWriter writer = new SetpointWriter(ran, epochFile, SleepSwitch.isListedIn(given));
            AdapterServer server;
            try {
                server = new AdapterServer(this, transport, capabilities, writer, tokenChecks);
            } catch (IOException e) {
                writer.close();
                Throwable cause = e.getCause() == null ? e : e.getCause();
                throw new IOException("cannot listen on " + host + ":" + port + ": " + cause.getMessage(), e);
            }
            try {
                for (TokenCheck check : tokenChecks) {
                    check.listeningOn(new InetSocketAddress(socket.getAddress(), server.port));
                }
            } catch (IOException e) {
                server.close();
                throw e;
            }
            return server;
        }

        private boolean checksCertificates() {
            return tls != null && tls.authority() != null;
        }

        private Capabilities checked(Capabilities given) {
            if (given.getName().isEmpty()
                    || WireTime.duration(given.getPeriodLength()).compareTo(Duration.ZERO) <= 0) {
                throw new IllegalArgumentException("an adapter's capabilities need a name and a period length");
            }
            OfferedParameters.fault(given).ifPresent(fault -> {
                throw new IllegalArgumentException(fault);
            });
            if (given.getWritable() && epochFile == null && !epochsInMemory) {
                throw new IllegalArgumentException("a writable adapter needs a file for its fencing epochs");
            }
            return given.getWritable() && given.getMaxSetpointsPerRequest() == 0
                    ? given.toBuilder()
                            .setMaxSetpointsPerRequest(DEFAULT_MAX_SETPOINTS)
                            .build()
                    : given;
        }

        private InetSocketAddress socketAddress() throws IOException {
            InetSocketAddress socket = new InetSocketAddress(host, port);
            if (socket.isUnresolved()) {
                throw new IOException("cannot listen on \"" + host + "\": no such host");
            }
            boolean knowsClients = checksCertificates() || (tls != null && tokenFile != null);
            if (!socket.getAddress().isLoopbackAddress() && !knowsClients && !insecure) {
                throw new IllegalArgumentException("anyone who can reach " + host + " could use this adapter;"
                        + " set up TLS with a token file or an authority for client certificates, or say explicitly"
                        + " that it may be insecure");
            }
            return socket;
        }
    }
}

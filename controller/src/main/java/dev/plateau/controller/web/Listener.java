package dev.plateau.controller.web;

import dev.plateau.controller.config.Config;
import io.javalin.config.JettyConfig;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.EagerContentHandler;
import org.eclipse.jetty.server.handler.QoSHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The socket, and how Jetty serves it. It is bound first, so that a port in use is one plain message. */
final class Listener {
    private static final int MAX_THREADS = 56;
    private static final int MAX_CONNECTIONS = 1000;
    private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(30);

    /** A cell's name may hold any character. No path leads to a file, so none is ambiguous here. */
    private static final UriCompliance ANY_CELL_NAME = UriCompliance.DEFAULT.with(
            "ANY_CELL_NAME",
            UriCompliance.Violation.AMBIGUOUS_PATH_SEPARATOR,
            UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING,
            UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS);

    private static final int READS_AT_ONCE = 16;
    private static final int ACTIONS_AT_ONCE = 8;
    private static final int PROBES_AT_ONCE = 4;
    private static final int JOB_REQUESTS_AT_ONCE = 8;

    private final SslContextFactory.Server tls = new SslContextFactory.Server();
    private final HttpConfig config;
    private final ServerSocketChannel socket;

    Listener(HttpConfig config) throws IOException {
        this.config = config;
        socket = ServerSocketChannel.open();
        try {
            socket.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(config.address());
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** As a browser on this machine would call the server. */
    URI address() {
        InetSocketAddress bound = config.address();
        String host = bound.getAddress().isAnyLocalAddress() ? "localhost" : bound.getHostString();
        try {
            return new URI(
                    config.tls() == null ? "http" : "https",
                    null,
                    host,
                    socket.socket().getLocalPort(),
                    "/",
                    null,
                    null);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Checks a new configuration, and returns the action that shows its certificate to new connections. */
    Runnable prepare(HttpConfig next, Config whole) {
        SSLContext context = next.tls();
        if (!next.address().equals(config.address()) || (context == null) != (config.tls() == null)) {
            throw whole.error("http", "its host, its port and whether it has tls can change only with a restart");
        }
        return () -> {
            try {
                if (context != null) {
                    tls.reload(factory -> factory.setSslContext(context));
                }
            } catch (Exception e) {
                throw new IllegalStateException("a certificate that was checked cannot be used", e);
            }
        };
    }

    void configure(JettyConfig jetty) {
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 4);
        threads.setName("plateau-http");
        threads.setDaemon(true);
        jetty.threadPool = threads;
        jetty.addConnector(this::connector);
        jetty.modifyServletContextHandler(handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
        jetty.modifyServer(server -> {
            server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
            server.setErrorHandler(Listener::refuseMalformed);
            keepThreadsFree(server);
        });
    }

    /**
     * No request takes a thread until its body has come. After that, reads, actions and readiness probes each have threads
     * of their own, so that slow clients or a silent store can use up one kind and no other. Liveness needs neither.
     */
    private static void keepThreadsFree(Server server) {
        Predicate<Request> probes =
                request -> ServiceRoutes.READINESS.equals(request.getHttpURI().getPath());
        Predicate<Request> liveness =
                request -> ServiceRoutes.HEALTH.equals(request.getHttpURI().getPath());
        Predicate<Request> reads =
                request -> HttpMethod.GET.is(request.getMethod()) || HttpMethod.HEAD.is(request.getMethod());
        // A case or a report is too large to wait for, so these do hold their threads.
        Predicate<Request> jobs =
                request -> JobRoutes.covers(String.valueOf(request.getHttpURI().getPath()));
        server.insertHandler(lane(JOB_REQUESTS_AT_ONCE, jobs));
        server.insertHandler(lane(PROBES_AT_ONCE, probes));
        server.insertHandler(
                lane(READS_AT_ONCE, reads.and(probes.or(liveness).or(jobs).negate())));
        server.insertHandler(lane(ACTIONS_AT_ONCE, reads.or(jobs).negate()));
        server.insertHandler(new EagerContentHandler(
                new EagerContentHandler.RetainedContentLoaderFactory(Bodies.MAX_BYTES + 1, 0, false)));
    }

    private static QoSHandler lane(int threads, Predicate<Request> requests) {
        QoSHandler lane = new QoSHandler() {
            @Override
            public boolean onConditionsMet(Request request, Response response, Callback done) throws Exception {
                return requests.test(request)
                        ? super.onConditionsMet(request, response, done)
                        : nextHandler(request, response, done);
            }
        };
        lane.setMaxRequestCount(threads);
        lane.setMaxSuspendedRequestCount(MAX_CONNECTIONS);
        lane.setMaxSuspend(IDLE_TIMEOUT);
        return lane;
    }

    private Connector connector(Server server, HttpConfiguration http) {
        http.setSendServerVersion(false);
        http.setUriCompliance(ANY_CELL_NAME);
        if (config.tls() != null) {
            tls.setSslContext(config.tls());
            // SameSite checks the host, and with a better message.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        ServerConnector connector = new ServerConnector(
                server,
                1,
                1,
                AbstractConnectionFactory.getFactories(
                        config.tls() == null ? null : tls, new HttpConnectionFactory(http)));
        connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
        try {
            connector.open(socket);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return connector;
    }

    /** For what Jetty refuses before any route sees it, such as headers over 8 KiB. */
    private static boolean refuseMalformed(Request request, Response response, Callback done) {
        HttpStatus status = HttpStatus.forStatus(response.getStatus());
        HttpProblem problem = new HttpProblem(
                status,
                status == HttpStatus.SERVICE_UNAVAILABLE
                        ? "the controller is too busy to answer"
                        : "the request is malformed or too large");
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, HttpProblem.MEDIA_TYPE);
        Content.Sink.write(response, true, problem.toJson(), done);
        return true;
    }
}

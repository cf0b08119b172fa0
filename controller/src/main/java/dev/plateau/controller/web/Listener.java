package dev.plateau.controller.web;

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
import org.eclipse.jetty.http.HttpHeader;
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
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The socket, and how Jetty serves it. It is bound first, so that a port in use is one plain message. */
final class Listener {
    private static final int MAX_THREADS = 32;
    private static final int MAX_CONNECTIONS = 1000;
    private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(30);

    /** A cell's name may hold any character. No path leads to a file, so none is ambiguous here. */
    private static final UriCompliance ANY_CELL_NAME = UriCompliance.DEFAULT.with(
            "ANY_CELL_NAME",
            UriCompliance.Violation.AMBIGUOUS_PATH_SEPARATOR,
            UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING,
            UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS);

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
        });
    }

    private Connector connector(Server server, HttpConfiguration http) {
        http.setSendServerVersion(false);
        http.setUriCompliance(ANY_CELL_NAME);
        SslContextFactory.Server tls = null;
        if (config.tls() != null) {
            tls = new SslContextFactory.Server();
            tls.setSslContext(config.tls());
            // SameSite checks the host, and with a better message.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        ServerConnector connector = new ServerConnector(
                server, 1, 1, AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(http)));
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
        Problem problem =
                new Problem(HttpStatus.forStatus(response.getStatus()), "the request is malformed or too large");
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, Problem.MEDIA_TYPE);
        Content.Sink.write(response, true, problem.toJson(), done);
        return true;
    }
}

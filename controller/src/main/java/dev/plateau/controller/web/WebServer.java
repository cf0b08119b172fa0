package dev.plateau.controller.web;

import dev.plateau.config.ConfigException;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.jobs.JobLimits;
import dev.plateau.controller.jobs.Jobs;
import dev.plateau.controller.jobs.SolveProgram;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.Operations;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves a controller's API, dashboard and metrics, and calls its webhook. Start it before the controller, to miss no event. */
public final class WebServer implements AutoCloseable {
    public static final int DEFAULT_PORT = 8480;

    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

    private final URI address;
    private final Metrics metrics;
    private final Webhook webhook;
    private final Listener listener;
    private final LiveConfig config;
    private final LiveConfig.Part follower = this::prepare;
    private final Optional<Jobs> jobs;
    private final List<Route> routes;
    private final Javalin server;
    private volatile Gate gate;

    private WebServer(
            Controller controller,
            Gate gate,
            Listener listener,
            Optional<WebhookConfig> target,
            Optional<SolveProgram> solver) {
        this.listener = listener;
        Operations operations = controller.operations();
        config = controller.liveConfig();
        this.gate = gate;
        address = listener.address();
        metrics = new Metrics(config, operations);
        controller.listen(metrics::count);
        webhook = new Webhook(controller.outbox(), metrics.registry());
        webhook.configure(target);
        jobs = solver.map(program -> new Jobs(program, () -> JobLimits.read(config.get())));
        routes = Stream.of(
                        ServiceRoutes.routes(config, operations, metrics),
                        new DomainRoutes(config, operations).routes(),
                        new CalendarRoutes(operations).routes(),
                        new JobRoutes(jobs).routes(),
                        Dashboard.routes(),
                        Session.routes())
                .flatMap(Collection::stream)
                .toList();
        server = Javalin.start(javalin -> {
            listener.configure(javalin.jetty);
            configure(javalin);
        });
        config.add(follower);
    }

    /**
     * Checks the {@code http}, {@code webhook} and {@code planning} sections, and listens nowhere.
     *
     * @throws ConfigException for the first mistake
     */
    public static void check(Config config) {
        HttpConfig.read(config);
        WebhookConfig.read(config);
        JobLimits.read(config);
    }

    /**
     * Starts listening as the {@code http} section of the controller's configuration says.
     *
     * @throws ConfigException if that or the {@code webhook} section is wrong or unsafe, or the port cannot be had
     */
    public static WebServer start(Controller controller) {
        return start(controller, Optional.empty());
    }

    /** As {@link #start(Controller)}, and takes planning jobs too. */
    public static WebServer start(Controller controller, SolveProgram solver) {
        return start(controller, Optional.of(solver));
    }

    private static WebServer start(Controller controller, Optional<SolveProgram> solver) {
        JobLimits.read(controller.config());

        HttpConfig http = HttpConfig.read(controller.config());
        Optional<WebhookConfig> webhook = WebhookConfig.read(controller.config());
        Gate gate = new Gate(http, controller.config());
        Listener listener;
        try {
            listener = new Listener(http);
        } catch (IOException e) {
            throw controller
                    .config()
                    .error(
                            "http.port",
                            "cannot listen on " + http.address().getHostString() + ":"
                                    + http.address().getPort() + ": " + e.getMessage());
        }
        if (http.isExposed()) {
            LOG.warn("Other machines can reach the API without TLS");
        }
        gate.ownToken().ifPresent(own -> LOG.info("The operator's token is in {}", own.file()));
        return new WebServer(controller, gate, listener, webhook, solver);
    }

    /** The dashboard's address. */
    public URI address() {
        return address;
    }

    /** The token that the controller made for itself; empty if tokens are configured. */
    public Optional<OwnToken> ownToken() {
        return gate.ownToken();
    }

    /** The dashboard's address, with the controller's own token if it has one. A browser that opens it is signed in. */
    public URI signedInAddress() {
        return ownToken().map(own -> address.resolve("#token=" + own.value())).orElse(address);
    }

    /** Frees the port, and gives the webhook a moment to send what it has. */
    @Override
    public void close() {
        config.remove(follower);
        server.stop();
        jobs.ifPresent(Jobs::close);
        webhook.close();
        metrics.close();
    }

    List<Route> routes() {
        return routes;
    }

    private Runnable prepare(Config next) {
        HttpConfig http = HttpConfig.read(next);
        Optional<WebhookConfig> target = WebhookConfig.read(next);
        JobLimits.read(next);
        Runnable showCertificate = listener.prepare(http, next);
        Gate nextGate = new Gate(http, next);
        return () -> {
            showCertificate.run();
            gate = nextGate;
            webhook.configure(target);
            metrics.startCounters(next.domains());
        };
    }

    private void configure(JavalinConfig javalin) {
        javalin.startup.showJavalinBanner = false;
        javalin.startup.showOldJavalinVersionWarning = false;
        javalin.startup.startupWatcherEnabled = false;
        javalin.router.ignoreTrailingSlashes = false;
        javalin.http.prefer405over404 = true;
        javalin.routes.before(WebServer::addSafetyHeaders);
        javalin.routes.before(request -> gate.admit(request));
        for (Route route : routes) {
            javalin.routes.addHttpHandler(route.method(), route.path(), request -> {
                Metrics.label(request, route);
                route.handler().handle(request);
            });
        }
        javalin.routes.exception(Exception.class, WebServer::fail);
        javalin.routes.exception(HttpResponseException.class, WebServer::fail);
        javalin.requestLogger.http(metrics::time);
    }

    private static void addSafetyHeaders(Context response) {
        response.header("Content-Security-Policy", Dashboard.CONTENT_SECURITY_POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
    }

    private static void fail(Exception failure, Context request) {
        Bodies.closeIfUnread(request);
        HttpProblem problem = HttpProblem.of(failure, request);
        if (Dashboard.needsSignIn(request, problem)) {
            Dashboard.sendSignIn(request);
        } else {
            problem.send(request);
        }
    }
}

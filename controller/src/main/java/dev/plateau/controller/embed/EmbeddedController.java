package dev.plateau.controller.embed;

import com.google.inject.Binder;
import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.web.OwnToken;
import dev.plateau.controller.web.WebServer;
import dev.plateau.plugin.Plugin;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;

/**
 * A running controller, with its API and dashboard, as {@code plateau run} has them:
 *
 * <pre>{@code
 * Module mine = binder -> EmbeddedController.plugins(binder).addBinding().to(HospitalPlugin.class);
 * try (EmbeddedController plateau = EmbeddedController.start(Path.of("plateau.yaml"), mine)) {
 *     System.out.println(plateau.dashboard());
 *     Thread.currentThread().join();
 * }
 * }</pre>
 */
public final class EmbeddedController implements AutoCloseable {
    private final Controller controller;
    private final WebServer web;

    private EmbeddedController(Controller controller, WebServer web) {
        this.controller = controller;
        this.web = web;
    }

    /**
     * Starts a controller in the background. The modules join its injector, which needs every binding to be explicit.
     *
     * @throws IllegalArgumentException naming the file, line and key of a mistake in the configuration
     */
    public static EmbeddedController start(Path configFile, Module... modules) {
        Controller controller = Controller.open(Config.read(configFile), Clock.systemUTC(), modules);
        WebServer web = null;
        try {
            web = WebServer.start(controller);
            controller.start();
            return new EmbeddedController(controller, web);
        } catch (RuntimeException e) {
            controller.close();
            if (web != null) {
                web.close();
            }
            throw e;
        }
    }

    /** Where a module adds plug-ins. The policy names and configures them, as it does those from jars. */
    public static Multibinder<Plugin> plugins(Binder binder) {
        return Multibinder.newSetBinder(binder, Plugin.class);
    }

    /** The dashboard's address. The API is under {@code /api/v1}. */
    public URI dashboard() {
        return web.address();
    }

    /** The operator's token that the controller made for itself; empty if the configuration has tokens. */
    public Optional<String> token() {
        return web.ownToken().map(OwnToken::value);
    }

    /** Finishes the cycles under way, and leaves powers as they are. */
    @Override
    public void close() {
        controller.close();
        web.close();
    }
}

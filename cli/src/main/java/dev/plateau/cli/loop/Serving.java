package dev.plateau.cli.loop;

import dev.plateau.cli.OrderlyExit;
import dev.plateau.cli.solve.SolveProcess;
import dev.plateau.config.ConfigException;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.web.WebServer;
import java.net.URI;
import java.time.Clock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a controller and its web server until the command's work ends or the process is told to stop, and then shuts
 * both down in good order.
 */
final class Serving {
    private static final Logger LOG = LoggerFactory.getLogger(Serving.class);

    /** What the command does meanwhile. It is interrupted when the process is told to stop. The address may hold a token. */
    interface Work {
        void alongside(Controller controller, URI dashboard) throws InterruptedException;
    }

    private Serving() {}

    /** {@code cleanUp} runs last, and the process waits for it even after a signal. */
    static void serve(Config config, Work work, Runnable cleanUp) {
        OrderlyExit exit = new OrderlyExit();
        try {
            Logging.prepare(config).run();
            run(config, work, exit);
        } finally {
            cleanUp.run();
            exit.done();
        }
    }

    @SuppressWarnings("try")
    private static void run(Config config, Work work, OrderlyExit exit) {
        try (Controller controller = Controller.open(config, Clock.systemUTC());
                WebServer web = WebServer.start(controller, new SolveProcess())) {
            controller.liveConfig().add(Logging::prepare);
            if (config.file().isPresent()) {
                Hangup.on(() -> reload(controller));
            }
            try {
                exit.stopIfRequested();
                controller.start();
                LOG.info("The dashboard is at {}", web.address());
                work.alongside(controller, web.signedInAddress());
            } catch (InterruptedException e) {
                // The interrupt has done its job, and must not cut the shutdown short.
                LOG.info("Stopping; powers stay as they are");
            }
            // Before the web server, so that the webhook still hears of the cycle under way.
            controller.close();
        }
    }

    private static void reload(Controller controller) {
        try {
            controller.liveConfig().reload("SIGHUP");
        } catch (ConfigException e) {
            LOG.debug("The reload is refused", e);
        }
    }
}

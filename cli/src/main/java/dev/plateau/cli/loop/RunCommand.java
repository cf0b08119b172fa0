package dev.plateau.cli.loop;

import dev.plateau.cli.ExitCode;
import dev.plateau.controller.config.Config;
import dev.plateau.solver.Solver;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;

/** {@code plateau run}. */
@Command(name = "run", description = "Runs the controller until it is stopped. Stopping leaves powers as they are.")
public final class RunCommand extends ConfiguredCommand {
    public RunCommand() {}

    @Override
    protected int run(Config config) {
        Thread warmUp = new Thread(Solver::warmUp, "plateau-warm-up");
        warmUp.setDaemon(true);
        warmUp.start();
        Serving.serve(config, (controller, dashboard) -> new CountDownLatch(1).await(), () -> {});
        return ExitCode.OK;
    }
}

package dev.plateau.cli.solve;

import dev.plateau.cli.CommandException;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.SleepRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The flags that let radios sleep. */
final class SleepFlags {
    @Option(names = "--sleep", description = "Add the hours in which radios of higher carriers sleep, to save energy.")
    private boolean sleep;

    @Option(
            names = "--max-sleep-loss",
            paramLabel = "SHARE",
            description = "The share of users' throughput that sleep may cost. Default: 0.05.")
    private Optional<Double> maxLoss = Optional.empty();

    /** Tells of a slip before the case is read. */
    void check() {
        if (maxLoss.isPresent() && !sleep) {
            throw new CommandException("--max-sleep-loss needs --sleep");
        } else if (maxLoss.filter(share -> !(share >= 0 && share < 1)).isPresent()) {
            throw new CommandException(
                    "--max-sleep-loss is a share from 0 to under 1, such as 0.05, and not " + maxLoss.get());
        }
    }

    /** Asks for sleep, and returns its limits as sentences. */
    List<String> applyTo(CaseModel model, PlanRequest.Builder request) {
        if (!sleep) {
            return List.of();
        } else if (model.periods()
                .filter(periods -> periods.count() > 1 && periods.hoursEach() <= 1)
                .isEmpty()) {
            throw new CommandException(
                    "--sleep needs the traffic of each hour: import counters for hours or shorter periods, best for a whole week");
        } else if (IntStream.range(0, model.network().cellCount())
                .allMatch(cell -> model.planner().sector(cell).length == 1)) {
            throw new CommandException(
                    "--sleep needs sectors with several carriers, and the priority or frequency of each, as a sector's lowest carrier never sleeps");
        }
        double share = maxLoss.orElse(SleepRequest.DEFAULT_MAX_LOSS);
        request.sleep(SleepRequest.of(model.energy().model()).maxLoss(share));
        return List.of("Sleep costs at most " + Findings.plain(100 * share)
                + "% of the throughput, takes nobody's service, and congests no cell on any day of the data.");
    }
}

package dev.plateau.cli.solve;

import dev.plateau.cli.CommandException;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The flags that say what a plan may move. */
final class LeverFlags {
    /** Offsets up to this keep every relation's change a value that can be entered. */
    private static final double SAFE_OFFSET_DB = 3;

    @Option(
            names = "--levers",
            paramLabel = "NAME",
            split = ",",
            description =
                    "What may move: power, offset, threshold, tilt, or a plug-in's lever. Default: power; in a plan for air, each whose present values the case holds.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--max-offset-db",
            paramLabel = "DB|off",
            converter = OrOff.Converter.class,
            description =
                    "Move each cell's handover offset by up to this many whole dB. Default: 3 where offsets move.")
    private Optional<OrOff> maxOffsetDb = Optional.empty();

    @Option(
            names = "--max-threshold-db",
            paramLabel = "DB|off",
            converter = OrOff.Converter.class,
            description = "Move each threshold between carriers by up to this. Default: 10.")
    private OrOff maxThresholdDb = new OrOff(OptionalDouble.of(10));

    @Option(
            names = "--max-tilt-deg",
            paramLabel = "DEG|off",
            converter = OrOff.Converter.class,
            description = "Move each electrical tilt by up to this. Default: 3, as lists are wrong about some.")
    private OrOff maxTiltDeg = new OrOff(OptionalDouble.of(3));

    /** The levers that were named, found before the case is read so that a wrong name is told at once. */
    List<Lever> named(PluginFlags plugins) {
        List<Lever> named = plugins.levers(names);
        double givenDb = offsetDb(0);
        if (givenDb > 0 && givenDb < 1) {
            throw new CommandException("--max-offset-db must be 0, or 1 or more: offsets are whole decibels");
        } else if (givenDb > 0 && !named.isEmpty() && !named.contains(Lever.OFFSET)) {
            throw new CommandException("--max-offset-db needs offset among --levers");
        }
        return named;
    }

    /** Lets the levers move, and returns their limits as sentences. */
    List<String> applyTo(List<Lever> named, boolean offsetsByDefault, PlanRequest.Builder request) {
        if (!named.isEmpty()) {
            request.reach(Lever.POWER, 0);
            named.forEach(lever -> request.reach(lever, Double.POSITIVE_INFINITY));
        }
        double offsetDb =
                offsetDb((named.isEmpty() ? offsetsByDefault : named.contains(Lever.OFFSET)) ? SAFE_OFFSET_DB : 0);
        request.maxOffsetDb(offsetDb);
        List<String> limits = new ArrayList<>();
        if (!named.isEmpty()) {
            limits.add("Only these may move: " + named.stream().map(Lever::id).collect(Collectors.joining(", ")) + ".");
        }
        limits.add(
                offsetDb > 0
                        ? "Offsets stay within " + Findings.plain(offsetDb) + " dB either way."
                        : "Offsets stay as they are.");
        return limits;
    }

    /** The same for the levers that act on whole sites, which only the fitted model can tell whether it knows. */
    List<String> applyToSites(List<Lever> named, boolean byDefault, Planner planner, PlanRequest.Builder request) {
        List<String> limits = new ArrayList<>();
        for (Lever lever : List.of(Lever.THRESHOLD, Lever.TILT)) {
            double most =
                    (lever == Lever.TILT ? maxTiltDeg : maxThresholdDb).value().orElse(0);
            if (named.contains(lever) && !planner.canMove(lever)) {
                throw new CommandException(
                        "--levers: " + lever.id() + " needs " + lever.column() + " in cells.csv, and "
                                + (lever == Lever.TILT ? "the cells' positions" : "sectors with several carriers"));
            }
            boolean moves =
                    (named.isEmpty() ? byDefault : named.contains(lever)) && planner.canMove(lever) && most != 0;
            request.reach(lever, moves ? most : 0);
            if (moves) {
                limits.add("No " + lever.id() + " moves by more than " + Findings.plain(most)
                        + (lever == Lever.TILT ? " degrees." : " dB."));
            }
        }
        if (!limits.isEmpty()) {
            limits.add(
                    "What thresholds, tilts and sleep do to a sample is inferred, so under them the minimum RSRP holds for the traffic as a whole, and not for each sample.");
        }
        return limits;
    }

    private double offsetDb(double byDefault) {
        return maxOffsetDb.map(given -> given.value().orElse(0)).orElse(byDefault);
    }
}

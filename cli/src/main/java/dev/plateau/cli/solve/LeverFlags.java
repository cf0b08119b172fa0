package dev.plateau.cli.solve;

import dev.plateau.cli.CommandException;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.PlanRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
                    "What may move: power, offset, or a plug-in's lever. Default: power; and offset in a plan for air, if the case has relations.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--max-offset-db",
            paramLabel = "DB|off",
            converter = OrOff.Converter.class,
            description =
                    "Move each cell's handover offset by up to this many whole dB. Default: 3 where offsets move.")
    private Optional<OrOff> maxOffsetDb = Optional.empty();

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

    private double offsetDb(double byDefault) {
        return maxOffsetDb.map(given -> given.value().orElse(0)).orElse(byDefault);
    }
}

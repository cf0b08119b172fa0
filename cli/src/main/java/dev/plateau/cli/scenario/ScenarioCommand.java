package dev.plateau.cli.scenario;

import dev.plateau.casefile.CaseWriter;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.sim.TrafficWeek;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.sim.scenario.Scenario;
import dev.plateau.sim.scenario.Sites;
import dev.plateau.sim.scenario.Stadium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code plateau scenario}. A parameter that is not given keeps the scenario's own default. */
@Command(
        name = "scenario",
        description = "Writes a synthetic network as a case. The same seed gives the same files.",
        subcommands = {
            ScenarioCommand.StadiumKind.class,
            ScenarioCommand.MacroKind.class,
            ScenarioCommand.SitesKind.class
        })
public final class ScenarioCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new CommandException("name a scenario: " + String.join(" or ", Scenario.NAMES));
    }

    abstract static class Kind implements Callable<Integer> {
        @Spec
        CommandSpec spec = CommandSpec.create();

        @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write the case to.")
        Path folder = Path.of("");

        @Option(names = "--seed", paramLabel = "N", description = "Chooses where the users are. Default: 1.")
        Optional<Long> seed = Optional.empty();

        @Option(
                names = "--max-cut-db",
                paramLabel = "DB",
                description = "Give each cell a floor this far under its power.")
        Optional<Double> maxCutDb = Optional.empty();

        @Option(names = "--step-db", paramLabel = "DB", description = "Make powers move in steps of this size.")
        Optional<Double> stepDb = Optional.empty();

        @Option(names = "--days", paramLabel = "N", description = "Also write this many days of hourly traffic.")
        Optional<Integer> days = Optional.empty();

        abstract Scenario<?> scenario();

        @Override
        public Integer call() throws IOException {
            Scenario<?> scenario = scenario();
            seed.ifPresent(scenario::seed);
            maxCutDb.ifPresent(scenario::maxCutDb);
            stepDb.ifPresent(scenario::stepDb);
            Network network = scenario.build();
            Optional<Periods> periods = days.map(count -> TrafficWeek.periods(network, count, seed.orElse(1L)));
            spec.commandLine().getErr().printf(Locale.ROOT, "writing %,d links%n", network.linkCount());
            CaseWriter.write(network, folder);
            // Those of the case that this one replaces would be read as its own.
            Files.deleteIfExists(folder.resolve("periods.csv"));
            Files.deleteIfExists(folder.resolve("relations.csv"));
            periods.ifPresent(hours -> CaseWriter.writePeriods(hours, network.cells(), folder));
            spec.commandLine()
                    .getOut()
                    .printf(
                            Locale.ROOT,
                            "Wrote %,d cells and %,d samples to %s%n",
                            network.cellCount(),
                            network.sampleCount(),
                            folder);
            return ExitCode.OK;
        }
    }

    @Command(name = "stadium", description = "142 cells under the roof of a full stadium.")
    static final class StadiumKind extends Kind {
        @Option(names = "--users", paramLabel = "N", description = "Default: 43800.")
        Optional<Integer> users = Optional.empty();

        @Option(names = "--user-kbps", paramLabel = "KBPS", description = "Each user's demand. Default: 384.")
        Optional<Double> userKbps = Optional.empty();

        @Option(
                names = "--stand-depth-m",
                paramLabel = "M",
                description = "How far back the stands reach. Default: 48.3.")
        Optional<Double> standDepthM = Optional.empty();

        @Override
        Scenario<?> scenario() {
            Stadium stadium = new Stadium();
            users.ifPresent(stadium::users);
            userKbps.ifPresent(stadium::userKbps);
            standDepthM.ifPresent(stadium::standDepthM);
            return stadium;
        }
    }

    @Command(name = "macro", description = "A hexagonal grid of three-sector sites, with hotspots.")
    static final class MacroKind extends Kind {
        @Option(
                names = "--side",
                paramLabel = "N",
                description = "Sites along a side; 58 gives 10,092 cells. Default: 4.")
        Optional<Integer> side = Optional.empty();

        @Option(names = "--samples-per-cell", paramLabel = "N", description = "On average. Default: 100.")
        Optional<Integer> samplesPerCell = Optional.empty();

        @Option(names = "--cell-mbps", paramLabel = "MBPS", description = "A cell's mean demand. Default: 10.")
        Optional<Double> cellMbps = Optional.empty();

        @Option(
                names = "--hotspot-share",
                paramLabel = "X",
                description = "The share of users in hotspots. Default: 0.125.")
        Optional<Double> hotspotShare = Optional.empty();

        @Override
        Scenario<?> scenario() {
            Macro macro = new Macro();
            side.ifPresent(macro::side);
            samplesPerCell.ifPresent(macro::samplesPerCell);
            cellMbps.ifPresent(macro::cellMbps);
            hotspotShare.ifPresent(macro::hotspotShare);
            return macro;
        }
    }

    @Command(name = "sites", description = "Three-sector sites on three carriers, with thresholds and tilts.")
    static final class SitesKind extends Kind {
        @Option(names = "--sites", paramLabel = "N", description = "From 1 to 19. Default: 4.")
        Optional<Integer> sites = Optional.empty();

        @Override
        Scenario<?> scenario() {
            Sites scenario = new Sites();
            sites.ifPresent(scenario::sites);
            return scenario;
        }
    }
}

package dev.plateau.cli.solve;

import dev.plateau.casefile.Case;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.VectorModule;
import dev.plateau.cli.Words;
import dev.plateau.cli.order.Knobs;
import dev.plateau.model.Network;
import dev.plateau.model.evaluation.LaneWarmUp;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.Planner;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The case, and the flags that say how its network behaves. Solving and evaluating share them. */
final class ModelFlags {
    /** The analysis costs several solves, so a larger network gets it only on request. */
    private static final int ANALYSED_UP_TO_SAMPLES = 200_000;

    /** The deviation of the shadowing that a prediction cannot know (3GPP TR 38.901, urban macro cells). */
    private static final double SHADOWING_DB = 6;

    @Option(names = "--period", paramLabel = "TIME", description = "Take only the period that starts at this time.")
    private @Nullable String period;

    @Option(
            names = "--periods",
            paramLabel = "FILE",
            description = "Take this file in place of the case's periods.csv.")
    private @Nullable Path periodsFile;

    @Option(
            names = "--knob",
            paramLabel = "PRESET|off",
            description = "The parameter that will be changed, which sets the steps and the borders: nr-max-tx-power,"
                    + " nr-ssb-power, lte-reference-signal-power or lte-p-a. Safe default: by each cell's technology.")
    private Optional<String> knobName = Optional.empty();

    @Option(
            names = "--borders",
            paramLabel = "fixed|follow",
            description = "Whether users hand over when powers change. Default: as the knob says, or else fixed.")
    private Optional<Borders> borders = Optional.empty();

    @Option(
            names = "--hysteresis-db",
            paramLabel = "DB",
            description = "How much stronger a neighbour must be to take a user. Default: 0.")
    private Optional<Double> hysteresisDb = Optional.empty();

    @Mixin
    private LinkFlags links = new LinkFlags();

    @Mixin
    private WhatIfFlags whatIf = new WhatIfFlags();

    @Option(
            names = "--analysis",
            negatable = true,
            description = "Add coverage and, to a solve, advice, headroom and bottlenecks. Default: up to"
                    + " 200,000 samples, without the last two for periods or offsets.")
    private @Nullable Boolean analysis;

    @Mixin
    private CaseArgument input = new CaseArgument().cellsByName();

    /** Notes and progress go to {@code err}. */
    ReadCase read(int threads, PrintWriter err) {
        namedKnobs();
        VectorModule.load();
        if (period == null && (periodsFile != null || input.hasPeriods())) {
            LaneWarmUp.start();
        }
        long start = System.nanoTime();
        Network network = input.threads(threads).periods(periodsFile, period).load(err);
        return new ReadCase(input, network, (System.nanoTime() - start) / 1e9);
    }

    /** Fits the model to a case, for a plan that goes on air if the defaults are to be safe. */
    CaseModel fit(ReadCase read, PlanOptions.Builder options, boolean safe, boolean withOffsets) {
        boolean predicted = read.levels() == Case.Levels.PREDICTED;
        // On predicted samples, borders that power alone moves can go the wrong way.
        boolean still = borders.map(Borders.FIXED::equals).orElse(predicted && !withOffsets);
        Optional<Knobs> knobs = knobName.isPresent() || !safe
                ? namedKnobs()
                : Optional.of(still ? Knobs.leavingBorders() : Knobs.usual());
        Borders chosen = borders.orElse(knobs.filter(Knobs::movesBorders).isPresent() ? Borders.FOLLOW : Borders.FIXED);
        if (hysteresisDb.isPresent() && !withOffsets && chosen == Borders.FIXED) {
            throw new CommandException("--hysteresis-db needs --borders follow, or offsets");
        }
        hysteresisDb.ifPresent(options::hysteresisDb);
        links.applyTo(options.borders(chosen).levelErrorDb(predicted ? SHADOWING_DB : 0));
        Network network = knobs.map(all -> all.constrain(read.network())).orElse(read.network());
        List<String> supposed = whatIf.applyTo(options, network.cells());
        input.files().map(Case::sightings).ifPresent(options::sightings);
        read.relations().ifPresent(relations -> options.relations(relations::carries));
        Planner planner = read.periods()
                .map(all -> Planner.of(network, all, options.build()))
                .orElseGet(() -> Planner.of(network, options.build()));
        List<String> assumptions = new ArrayList<>(List.of(
                describe(chosen, knobs.map(all -> all.names(network.cells())).orElse(List.of()))));
        assumptions.addAll(links.assumptions(network, planner));
        CaseEnergy energy = new CaseEnergy(network.withRateCurve(planner.rateCurve()), read.periods());
        return new CaseModel(read, network, planner, energy, knobs, chosen, supposed, assumptions);
    }

    boolean refusesKnobs() {
        return knobName.filter(OrOff.OFF::equalsIgnoreCase).isPresent();
    }

    boolean asksForAnalysis() {
        return analysis != null && analysis;
    }

    boolean wantsAnalysis(Network network, boolean forReport) {
        return analysis != null ? analysis : forReport || network.sampleCount() <= ANALYSED_UP_TO_SAMPLES;
    }

    /** Fails, before any long work, if an output could not be written or would replace an input. */
    void checkOutput(@Nullable Path output) throws IOException {
        input.checkOutput(output);
        if (output != null && periodsFile != null && Files.exists(output) && Files.isSameFile(output, periodsFile)) {
            throw new CommandException(output + " holds the periods; write the result somewhere else");
        }
    }

    private Optional<Knobs> namedKnobs() {
        return refusesKnobs() ? Optional.empty() : knobName.map(Knobs::named);
    }

    private String describe(Borders chosen, List<String> knobs) {
        String effect = chosen == Borders.FIXED
                ? "A change of power leaves cell borders where they are"
                : "Cell borders follow power";
        String source = borders.map(given -> "--borders " + Words.of(given))
                .orElse(knobs.isEmpty() ? "assumed" : "--knob " + String.join(" and ", knobs));
        return effect + " (" + source + ")."
                + hysteresisDb
                        .map(db -> " Handovers have " + Findings.plain(db) + " dB of hysteresis.")
                        .orElse("");
    }
}

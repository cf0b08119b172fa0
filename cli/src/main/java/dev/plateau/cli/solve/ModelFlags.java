package dev.plateau.cli.solve;

import dev.plateau.casefile.Case;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.VectorModule;
import dev.plateau.cli.Words;
import dev.plateau.cli.order.KnobPreset;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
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

    @Option(names = "--period", paramLabel = "TIME", description = "Take only the period that starts at this time.")
    private @Nullable String period;

    @Option(
            names = "--periods",
            paramLabel = "FILE",
            description = "Take this file in place of the case's periods.csv.")
    private @Nullable Path periodsFile;

    @Option(
            names = "--knob",
            paramLabel = "PRESET",
            description = "The parameter that will be changed, which sets the steps and the borders: nr-max-tx-power,"
                    + " nr-ssb-power, lte-reference-signal-power or lte-p-a.")
    private Optional<String> knobName = Optional.empty();

    @Option(
            names = "--borders",
            paramLabel = "fixed|follow",
            description = "Whether users hand over when powers change. Default: as --knob says, or else fixed.")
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
            description =
                    "Add coverage and, to a solve, the range of the gain, advice, headroom and bottlenecks. Default: up to"
                            + " 200,000 samples, without the last two for periods or offsets.")
    private @Nullable Boolean analysis;

    @Mixin
    private CaseArgument input = new CaseArgument();

    /** Reads the case and fits the model to it. Notes and progress go to {@code err}. */
    CaseModel load(PlanOptions.Builder options, int threads, boolean withOffsets, PrintWriter err) {
        Optional<KnobPreset> knob = knobName.map(KnobPreset::named);
        Optional<Borders> chosen = borders.or(() -> knob.map(ModelFlags::bordersOf));
        if (hysteresisDb.isPresent() && !withOffsets && chosen.orElse(Borders.FIXED) == Borders.FIXED) {
            throw new CommandException("--hysteresis-db needs --borders follow, or offsets");
        }
        hysteresisDb.ifPresent(options::hysteresisDb);
        links.applyTo(options.borders(chosen.orElse(Borders.FIXED)).threads(threads));

        long start = System.nanoTime();
        Network read = input.threads(threads).periods(periodsFile, period).load(err);
        double readSeconds = (System.nanoTime() - start) / 1e9;
        Optional<Periods> periods = input.files().flatMap(Case::periods);
        VectorModule.loadFor(read, periods.map(Periods::count).orElse(1));

        Network network = knob.map(preset -> preset.constrain(read)).orElse(read);
        List<String> supposed = whatIf.applyTo(options, network.cells());
        input.files().flatMap(Case::relations).ifPresent(relations -> options.relations(relations::carries));
        Planner planner = periods.map(all -> Planner.of(network, all, options.build()))
                .orElseGet(() -> Planner.of(network, options.build()));
        List<String> assumptions = new ArrayList<>(List.of(describe(chosen, knob)));
        assumptions.addAll(links.assumptions(network, planner));
        return new CaseModel(input, network, planner, knob, chosen, supposed, assumptions, readSeconds);
    }

    boolean hasKnob() {
        return knobName.isPresent();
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

    static Borders bordersOf(KnobPreset knob) {
        return knob.movesBorders() ? Borders.FOLLOW : Borders.FIXED;
    }

    private String describe(Optional<Borders> chosen, Optional<KnobPreset> knob) {
        String effect = chosen.orElse(Borders.FIXED) == Borders.FIXED
                ? "A change of power leaves cell borders where they are"
                : "Cell borders follow power";
        String source = borders.map(given -> "--borders " + Words.of(given))
                .or(() -> knob.map(preset -> "--knob " + preset.name()))
                .orElse("assumed");
        return effect + " (" + source + ")."
                + hysteresisDb
                        .map(db -> " Handovers have " + Findings.plain(db) + " dB of hysteresis.")
                        .orElse("");
    }
}

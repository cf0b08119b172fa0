package dev.plateau.cli.solve;

import dev.plateau.cli.CommandException;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.PlanOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how the network behaves, which solving and evaluating share. */
final class ModelFlags {
    @Option(names = "--demand-scale", paramLabel = "X", description = "Multiply all demand by this, after calibration.")
    private double demandScale = 1;

    @Option(
            names = "--borders",
            paramLabel = "fixed|follow",
            description = "Whether users hand over when powers change. Default: fixed.")
    private Borders borders = Borders.FIXED;

    @Option(
            names = "--hysteresis-db",
            paramLabel = "DB",
            description = "With --borders follow, how much stronger a neighbour must be to take a user. Default: 1.")
    private @Nullable Double hysteresisDb;

    @Option(
            names = "--reference-signal-share",
            paramLabel = "X",
            description = "The share of its power that a cell radiates at no load. Default: 0.")
    private double referenceSignalShare;

    @Option(names = "--no-calibration", description = "Do not fit the model to the cells' measured loads.")
    private boolean noCalibration;

    @Option(
            names = "--analysis",
            negatable = true,
            description = "Add coverage and, to a solve, headroom and bottlenecks. Default: up to 200,000 samples.")
    private @Nullable Boolean analysis;

    PlanOptions.Builder planOptions() {
        PlanOptions.Builder options = PlanOptions.builder()
                .demandScale(demandScale)
                .borders(borders)
                .referenceSignalShare(referenceSignalShare)
                .calibrate(!noCalibration);
        if (hysteresisDb != null) {
            if (!bordersFollow()) {
                throw new CommandException("--hysteresis-db needs --borders follow");
            }
            options.hysteresisDb(hysteresisDb);
        }
        return options;
    }

    boolean bordersFollow() {
        return borders == Borders.FOLLOW;
    }

    /** The analysis costs several solves, so a large network gets it only on request. */
    boolean wantsAnalysis(long samples) {
        int cheapSamples = 200_000;
        return analysis != null ? analysis : samples <= cheapSamples;
    }
}

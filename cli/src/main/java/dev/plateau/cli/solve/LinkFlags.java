package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;
import static dev.plateau.cli.solve.Findings.plain;

import dev.plateau.model.Network;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.IdleShares;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.Planner;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags that give the rate curve, and say how the model is fitted to measured loads. */
final class LinkFlags {
    @Option(
            names = "--link-efficiency",
            paramLabel = "X",
            description = "The share of Shannon's rate that links reach. Default: fitted to the loads, or else 1.")
    private Optional<Double> efficiency = Optional.empty();

    @Option(names = "--top-bits-per-hz", paramLabel = "X", description = "The highest rate of a link. Default: none.")
    private Optional<Double> topBitsPerHz = Optional.empty();

    @Option(
            names = {"--reference-signal-share", "--idle-share"},
            paramLabel = "X",
            description =
                    "The share of its power that a cell radiates at no load. Default: fitted to the loads, or else 0.")
    private Optional<Double> idleShare = Optional.empty();

    @Option(
            names = "--full-load",
            paramLabel = "LOAD",
            description = "What a full cell's counter reads. Default: found from the loads, or else 0.99.")
    private Optional<Double> fullLoad = Optional.empty();

    @Option(names = "--no-calibration", description = "Do not fit the model to the cells' measured loads.")
    private boolean noCalibration;

    void applyTo(PlanOptions.Builder options) {
        options.calibrate(!noCalibration);
        idleShare.ifPresent(options::referenceSignalShare);
        efficiency.ifPresent(options::linkEfficiency);
        topBitsPerHz.ifPresent(options::topBitsPerHz);
        fullLoad.ifPresent(options::fullLoad);
    }

    List<String> assumptions(Network network, Planner planner) {
        String rate = format(
                "Links reach %.2f of Shannon's rate (%s)%s.",
                efficiency
                        .or(() -> planner.calibration().map(Calibration::linkEfficiency))
                        .orElse(1.0),
                efficiency.isPresent() ? "given" : planner.calibration().isPresent() ? "fitted" : "assumed",
                topBitsPerHz.map(top -> ", up to " + plain(top) + " bit/s/Hz").orElse(""));
        String rest = format(
                "An idle cell radiates %s, and the noise figure is %s dB.%s",
                idle(planner),
                plain(network.noiseFigureDb()),
                planner.calibration().stream()
                        .flatMapToDouble(fit -> fit.fullLoad().stream())
                        .mapToObj(load -> format(
                                " A load from %s up means that the cell was full (%s).",
                                plain(load), fullLoad.isPresent() ? "given" : "found from the loads"))
                        .findAny()
                        .orElse(""));
        return planner.reportNoiseDb() > 0
                ? List.of(
                        rate,
                        rest,
                        format(
                                "Reported levels have about %.1f dB of noise, which is allowed for.",
                                planner.reportNoiseDb()))
                : List.of(rate, rest);
    }

    private String idle(Planner planner) {
        IdleShares shares = planner.calibration().map(Calibration::idleShares).orElse(null);
        if (shares == null || idleShare.isPresent()) {
            return plain(100 * idleShare.orElse(0.0)) + "% of its power";
        }
        return format(
                !shares.isOpen()
                        ? "%.0f%% of its power (fitted)"
                        : "%.0f%% of its power (the loads allow up to %.0f%%, and a plan for air must gain at both ends)",
                100 * shares.lowest(),
                100 * shares.highest());
    }
}

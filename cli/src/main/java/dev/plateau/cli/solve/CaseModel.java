package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.casefile.Case;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.Words;
import dev.plateau.cli.order.Knobs;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.FitVerdict;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A case as it was read and fitted, and what a reader must know of it before trusting any prediction.
 *
 * @param network as it was read, within the knob's values
 *
 * @param supposed how it differs from the network that was measured, as clauses
 */
record CaseModel(
        ReadCase read,
        Network network,
        Planner planner,
        CaseEnergy energy,
        Optional<Knobs> knobs,
        Borders borders,
        List<String> supposed,
        List<String> assumptions) {
    CaseArgument input() {
        return read.input();
    }

    String name(int cell) {
        return network().cell(cell).name();
    }

    Optional<Periods> periods() {
        return read.periods();
    }

    int periodCount() {
        return periods().map(Periods::count).orElse(1);
    }

    boolean isPredicted() {
        return read.levels() == Case.Levels.PREDICTED;
    }

    /** Whether it describes a real network. Path gains come from scenarios and simulators. */
    boolean isReal() {
        return read.levels() != Case.Levels.PATH_GAINS;
    }

    boolean bordersFollow() {
        return borders == Borders.FOLLOW;
    }

    Optional<FitVerdict> fit() {
        return planner.calibration().map(Calibration::verdict);
    }

    /** As in "48 cells, 4,800 samples, 43,200 links". */
    String size() {
        Network network = network();
        return format(
                        "%,d cells, %,d samples, %,d links",
                        network.cellCount(), network.sampleCount(), network.linkCount())
                + periods().map(CaseModel::span).orElse("");
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!supposed.isEmpty()) {
            warnings.add("This is a what-if, not the network as measured: " + String.join("; ", supposed) + ".");
        }
        if (isPredicted()) {
            warnings.add(
                    "This case is predicted: its samples come from a propagation model, not from measurements. Expect"
                            + " less of the plan on real terrain.");
        }
        fit().filter(verdict -> verdict.grade() != FitVerdict.Grade.GOOD)
                .ifPresent(verdict -> warnings.add(verdict.summary()));
        if (isReal() && planner.calibration().isEmpty()) {
            warnings.add(
                    "The model is not calibrated to measured loads. Real links reach a fraction of Shannon's rate, so"
                            + " real loads can be several times those shown.");
        }
        knobs.filter(all -> all.movesBorders() != bordersFollow())
                .ifPresent(all -> warnings.add(format(
                        "--borders %s overrides the knob %s, which usually %s.",
                        Words.of(borders),
                        String.join(" and ", all.names(network.cells())),
                        all.movesBorders() ? "moves borders" : "leaves borders alone")));
        warnings.addAll(planner.warnings());
        return warnings;
    }

    private static String span(Periods periods) {
        String first = Findings.time(periods.start(0));
        return periods.count() == 1
                ? "; the period at " + first
                : format(
                        "; %,d periods from %s to %s",
                        periods.count(), first, Findings.time(periods.start(periods.count() - 1)));
    }
}

package dev.plateau.cli.solve;

import dev.plateau.casefile.Case;
import dev.plateau.cli.Words;
import dev.plateau.model.Network;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.CellFit;
import dev.plateau.model.calibration.FitVerdict;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The members that describe the case and its fit, in the JSON of both {@code solve} and {@code evaluate}. */
record CaseDocument(
        int cells,
        long samples,
        long links,
        int periods,
        String borders,
        boolean predicted,
        List<String> whatIf,
        double lostShare,
        @Nullable Long missingLevels,
        @Nullable Long droppedSamples,
        @Nullable Double droppedDemandKbps,
        @Nullable FitDocument calibration,
        List<String> notes) {

    record FitDocument(
            String verdict,
            String summary,
            double linkEfficiency,
            double idleShare,
            double reportNoiseDb,
            OptionalDouble periodRmsError,
            double rmsError,
            double rmsErrorBefore,
            List<FittedCell> cells) {
        static FitDocument of(Calibration calibration, CaseModel model) {
            FitVerdict verdict = calibration.verdict();
            List<CellFit> fits = calibration.cells();
            return new FitDocument(
                    Words.of(verdict.grade()),
                    verdict.summary(),
                    calibration.linkEfficiency(),
                    calibration.idleShares().lowest(),
                    model.planner().reportNoiseDb(),
                    calibration.periodRmsError(),
                    calibration.rmsError(),
                    calibration.rmsErrorBefore(),
                    model.read().cellsAsListed().stream()
                            .map(cell -> FittedCell.of(model.name(cell), fits.get(cell), verdict.misfit(cell)))
                            .toList());
        }
    }

    record FittedCell(
            String cell,
            String basis,
            double misfit,
            OptionalDouble measuredLoad,
            double reportedLoad,
            double fittedLoad,
            double unreportedShare,
            double demandScale) {
        static FittedCell of(String name, CellFit fit, double misfit) {
            return new FittedCell(
                    name,
                    Words.of(fit.basis()),
                    misfit,
                    fit.measuredLoad(),
                    fit.reportedLoad(),
                    fit.fittedLoad(),
                    fit.unreportedShare(),
                    fit.demandScale());
        }
    }

    static CaseDocument of(CaseModel model) {
        Network network = model.network();
        Optional<Case> files = model.input().files();
        return new CaseDocument(
                network.cellCount(),
                network.sampleCount(),
                network.linkCount(),
                model.periodCount(),
                model.bordersFollow() ? "follow" : "fixed",
                model.isPredicted(),
                model.supposed(),
                model.planner().lostShare(),
                files.map(Case::missingLevels).orElse(null),
                files.map(Case::droppedSamples).orElse(null),
                files.map(Case::droppedDemandKbps).orElse(null),
                model.planner()
                        .calibration()
                        .map(calibration -> FitDocument.of(calibration, model))
                        .orElse(null),
                model.input().notes());
    }
}

package dev.plateau.cli.solve;

import dev.plateau.cli.Words;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.Advice;
import java.util.List;
import java.util.Optional;

/** The analysis's advice, as {@code solve --json} and the report give it. */
record AdviceDocument(
        List<CellAdvice> advice, List<Carrier> addedCarriers, List<FarCell> overshooting, List<WeakPlace> holes) {
    record CellAdvice(
            String cell,
            double load,
            String cure,
            double loadAfter,
            double capacityFactor,
            List<String> levers,
            List<Sibling> otherCarriers) {
        static CellAdvice of(Advice advice, CaseModel model) {
            return new CellAdvice(
                    model.name(advice.cell()),
                    advice.load(),
                    Words.of(advice.cure()),
                    advice.loadAfter(),
                    advice.capacityFactor(),
                    advice.levers().stream().map(Lever::id).toList(),
                    advice.otherCarriers().stream()
                            .map(other -> new Sibling(model.name(other.cell()), other.load()))
                            .toList());
        }
    }

    record Sibling(String cell, double load) {}

    record Carrier(String cell, Optional<String> carrier, double throughputGain, double peakBefore, double peak) {}

    record FarCell(String cell, double farShare, long distanceM) {}

    record WeakPlace(
            String cell,
            long distanceM,
            long bearingDeg,
            double lat,
            double lon,
            long reports,
            double weakShareBefore,
            double weakShare) {}

    static AdviceDocument of(Analysis analysis, CaseModel model) {
        return new AdviceDocument(
                analysis.advice().stream()
                        .map(advice -> CellAdvice.of(advice, model))
                        .toList(),
                analysis.addedCarriers().stream()
                        .map(added -> new Carrier(
                                model.name(added.cell()),
                                added.carrier(),
                                added.throughputGain(),
                                added.peakBefore(),
                                added.peak()))
                        .toList(),
                analysis.overshoots().stream()
                        .map(far -> new FarCell(model.name(far.cell()), far.farShare(), Math.round(far.distanceM())))
                        .toList(),
                analysis.holes().stream()
                        .map(hole -> new WeakPlace(
                                model.name(hole.cell()),
                                Math.round(hole.distanceM()),
                                Math.round(hole.bearingDeg()),
                                hole.latitudeDeg(),
                                hole.longitudeDeg(),
                                hole.reports(),
                                hole.weakShare(),
                                hole.weakShareAfter()))
                        .toList());
    }
}

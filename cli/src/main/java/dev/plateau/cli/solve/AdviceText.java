package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.cli.report.Text;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.Advice;
import java.util.List;
import java.util.stream.Collectors;

/** The analysis's advice in a summary: settings first, then the sector's other carriers, and only then capacity. */
final class AdviceText {
    private AdviceText() {}

    static void addTo(Text text, Analysis analysis, CaseModel model) {
        boolean hasSectors = analysis.advice().stream()
                .anyMatch(advice -> !advice.otherCarriers().isEmpty());
        text.table(
                List.of(
                        format("Congested cells (%,d)", analysis.advice().size()),
                        "load",
                        "is cured by",
                        hasSectors ? "its sector's other carriers, then" : ""),
                analysis.advice(),
                advice -> List.of(
                        model.name(advice.cell()),
                        format("%.2f -> %.2f", advice.load(), advice.loadAfter()),
                        cure(advice),
                        advice.otherCarriers().stream()
                                .map(other -> format("%s %.2f", model.name(other.cell()), other.load()))
                                .collect(Collectors.joining(", "))));
        // Where cells are congested, they are what a reader must hear of, and not the cell that happens to be at its
        // ceiling.
        text.table(
                List.of("Bottlenecks", "load", "with no interference"),
                analysis.advice().isEmpty() ? analysis.bottlenecks() : List.of(),
                neck -> List.of(
                        model.name(neck.cell()), format("%.4f", neck.load()), format("%.4f", neck.loadAlone())));
        text.table(
                List.of("One more carrier beside", "carrier", "sector's peak", "throughput, on top of the plan"),
                analysis.addedCarriers(),
                added -> List.of(
                        model.name(added.cell()),
                        added.carrier().orElse("a new one"),
                        format("%.2f -> %.2f", added.peakBefore(), added.peak()),
                        format("%+.0f%%", 100 * added.throughputGain())));
        text.table(
                List.of(
                        format("Overshooting cells (%,d)", analysis.overshoots().size()),
                        "on other sites' ground",
                        "at"),
                analysis.overshoots(),
                far -> List.of(
                        model.name(far.cell()),
                        format("%.0f%%", 100 * far.farShare()),
                        format("%,.0f m", far.distanceM())));
        text.table(
                List.of(format("Holes in coverage (%,d)", analysis.holes().size()), "where", "weak reports", "share"),
                analysis.holes(),
                hole -> List.of(
                        model.name(hole.cell()),
                        format("%,.0f m away at %.0f degrees", hole.distanceM(), hole.bearingDeg()),
                        format("%,d", hole.reports()),
                        format("%.0f%% -> %.0f%%", 100 * hole.weakShare(), 100 * hole.weakShareAfter())));
    }

    static String cure(Advice advice) {
        if (!advice.levers().isEmpty()) {
            return advice.levers().stream()
                    .map(lever -> lever == Lever.OFFSET ? "offsets" : lever.id())
                    .collect(Collectors.joining(" or "));
        }
        return switch (advice.cure()) {
            case POWER -> "power";
            case OFFSETS -> "offsets";
            case EITHER -> "power or offsets";
            case BOTH -> "power and offsets together";
            case PLAN -> "several levers together";
            case CARRIERS -> "sharing with its other carriers";
            case CAPACITY -> format("%.0f%% more capacity", Math.ceil(100 * (advice.capacityFactor() - 1)));
        };
    }
}

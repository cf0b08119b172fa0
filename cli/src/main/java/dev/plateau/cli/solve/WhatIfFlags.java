package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CellPattern;
import dev.plateau.cli.CommandException;
import dev.plateau.model.Cell;
import dev.plateau.solver.planning.PlanOptions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that ask about a network other than the one that was measured. All apply after calibration. */
final class WhatIfFlags {
    private static final double MOST_EVENT_FACTOR = 1e6;

    @Option(names = "--demand-scale", paramLabel = "X", description = "Multiply all demand by this, after calibration.")
    private double demandScale = 1;

    @Option(
            names = "--event",
            paramLabel = "PATTERN=FACTOR",
            description = "Multiply some cells' traffic, as in 'ARENA*=3'. May be repeated.")
    private List<String> events = new ArrayList<>();

    @Option(names = "--off", paramLabel = "PATTERN", description = "Take these cells off air. May be repeated.")
    private List<String> offAir = new ArrayList<>();

    /** Sets the options, and returns each supposition in words. */
    List<String> applyTo(PlanOptions.Builder options, List<Cell> cells) {
        List<String> supposed = new ArrayList<>();
        options.demandScale(demandScale);
        if (demandScale != 1) {
            supposed.add("all traffic is multiplied by " + Findings.plain(demandScale));
        }
        double[] factors = new double[cells.size()];
        Arrays.fill(factors, 1);
        for (String event : events) {
            double factor = factorOf(event);
            String pattern = event.substring(0, event.lastIndexOf('='));
            BitSet selected = CellPattern.select("--event", pattern, cells);
            selected.stream().forEach(cell -> factors[cell] *= factor);
            supposed.add(
                    format("the traffic of %s is multiplied by %s", named(pattern, selected), Findings.plain(factor)));
            options.trafficFactors(factors);
        }
        boolean[] off = new boolean[cells.size()];
        for (String pattern : offAir) {
            BitSet selected = CellPattern.select("--off", pattern, cells);
            selected.stream().forEach(cell -> off[cell] = true);
            supposed.add(named(pattern, selected) + " is off air");
            options.offAir(off);
        }
        return supposed;
    }

    private static String named(String pattern, BitSet selected) {
        return selected.cardinality() == 1 ? pattern : format("%s (%,d cells)", pattern, selected.cardinality());
    }

    private static double factorOf(String event) {
        int sign = event.lastIndexOf('=');
        double factor;
        try {
            factor = sign < 0
                    ? Double.NaN
                    : new BigDecimal(event.substring(sign + 1).strip()).doubleValue();
        } catch (NumberFormatException e) {
            factor = Double.NaN;
        }
        if (!(factor >= 0 && factor <= MOST_EVENT_FACTOR)) {
            throw new CommandException(
                    "--event: " + Spelling.quote(event) + " needs a factor from 0 to 1e6 at its end, as in 'ARENA*=3'");
        }
        return factor;
    }
}

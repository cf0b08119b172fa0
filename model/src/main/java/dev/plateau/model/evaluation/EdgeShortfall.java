package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import java.util.Arrays;

/**
 * For each group of cells, the traffic-weighted mean of max(0, floor - SINR in dB) with every cell at full load. Samples
 * count for their home cell's group, whoever serves them. Answers are at the settings where an evaluator stands.
 */
public final class EdgeShortfall {
    private final double floorDb;
    private final int[] groupOf;
    private final int groupCount;

    /** Each sample's share of its group's traffic. */
    private final double[] weights;

    public EdgeShortfall(Evaluator evaluator, double floorDb, int[] groupOf) {
        this.floorDb = floorDb;
        this.groupOf = groupOf;
        groupCount = Arrays.stream(groupOf).max().orElse(0) + 1;
        SampleTable table = evaluator.assigner.table;
        weights = table.totalDemandsKbps(evaluator.demand);
        double[] totals = new double[groupCount];
        for (int sample = 0; sample < weights.length; sample++) {
            totals[groupOf[table.homes[sample]]] += weights[sample];
        }
        Arrays.setAll(
                weights, sample -> weights[sample] == 0 ? 0 : weights[sample] / totals[groupOf[table.homes[sample]]]);
    }

    /** The corner of max(0, x) is rounded off from below, over the first {@code cornerDb} of shortfall. */
    public double[] valuesDb(Evaluator evaluator, double cornerDb) {
        double[] valuesDb = new double[groupCount];
        forEachShortfall(evaluator, (entry, group, weight, shortfallDb, heardMw) -> {
            valuesDb[group] += weight * evaluator.assignment.shares[entry] * rounded(shortfallDb, cornerDb);
        });
        return valuesDb;
    }

    /** Adds the slopes of the values, each times its price. */
    public void addSlopes(Evaluator evaluator, double cornerDb, double[] prices, Slopes slopes) {
        Assignment assignment = evaluator.assignment;
        SampleTable table = assignment.table;
        double[] dataMw = evaluator.dataMw;
        double[] pressures = new double[dataMw.length];
        double[] harms = new double[dataMw.length];
        forEachShortfall(evaluator, (entry, group, weight, shortfallDb, heardMw) -> {
            int sample = assignment.samples[entry];
            int serving = assignment.links[entry];
            if (assignment.blurDb > 0) {
                slopes.byShare[entry] += prices[group] * weight * rounded(shortfallDb, cornerDb);
            }
            double slope = prices[group] * weight * assignment.shares[entry] * Math.min(1, shortfallDb / cornerDb);
            slopes.byPowerDb[table.linkCells[serving]] -= slope;
            slopes.powerTurnover[table.linkCells[serving]] += slope;
            pressures[table.linkCells[serving]] += slope / heardMw;
            for (int link = table.linkStarts[sample]; link < table.linkStarts[sample + 1]; link++) {
                harms[table.linkCells[link]] += link == serving ? 0 : slope / heardMw * table.linkGains[link];
            }
        });
        for (int cell = 0; cell < dataMw.length; cell++) {
            int[] heard = evaluator.radiators.backgroundCells[cell];
            for (int entry = 0; entry < heard.length; entry++) {
                harms[heard[entry]] += pressures[cell] * evaluator.radiators.backgroundGains[cell][entry];
            }
        }
        for (int cell = 0; cell < dataMw.length; cell++) {
            slopes.byPowerDb[cell] += harms[cell] * dataMw[cell];
        }
    }

    private void forEachShortfall(Evaluator evaluator, Visitor visitor) {
        Assignment assignment = evaluator.assignment;
        SampleTable table = assignment.table;
        double[] dataMw = evaluator.dataMw;
        double[] floorsMw = evaluator.radiators.floorsMw(dataMw);
        double floor = Decibels.toLinear(floorDb);
        for (int entry = 0; entry < assignment.size(); entry++) {
            int sample = assignment.samples[entry];
            int serving = assignment.links[entry];
            int cell = table.linkCells[serving];
            double heardMw = floorsMw[cell]
                    + Radiators.interferenceMw(
                            table.linkCells,
                            table.linkGains,
                            table.linkStarts[sample],
                            table.linkStarts[sample + 1],
                            serving,
                            dataMw);
            double signalMw = table.linkGains[serving] * dataMw[cell];
            if (signalMw < floor * heardMw) {
                double shortfallDb = floorDb - Decibels.fromLinear(signalMw / heardMw);
                visitor.visit(entry, groupOf[table.homes[sample]], weights[sample], shortfallDb, heardMw);
            }
        }
    }

    private static double rounded(double shortfallDb, double cornerDb) {
        return shortfallDb < cornerDb ? shortfallDb * shortfallDb / (2 * cornerDb) : shortfallDb - cornerDb / 2;
    }

    @FunctionalInterface
    private interface Visitor {
        void visit(int entry, int group, double weight, double shortfallDb, double heardMw);
    }
}

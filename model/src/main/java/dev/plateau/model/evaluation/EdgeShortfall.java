package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import java.util.Arrays;

/**
 * For each group of cells, the traffic-weighted mean of max(0, floor - SINR in dB) with every cell at full load, or the
 * same of the RSRP. Samples
 * count for their home cell's group, whoever serves them. Answers are at the settings where an evaluator stands.
 */
public final class EdgeShortfall {
    /** What is held against the floor. */
    public enum Level {
        SINR,
        RSRP
    }

    private final Level level;
    private final double floorDb;
    private final int[] groupOf;

    private final TrafficWeights weights;
    private final double[] totalsKbps;

    public EdgeShortfall(Evaluator evaluator, Level level, double floorDb, int[] groupOf) {
        this.level = level;
        this.floorDb = floorDb;
        this.groupOf = groupOf;
        weights = new TrafficWeights(evaluator.demand);
        totalsKbps = new double[Arrays.stream(groupOf).max().orElse(0) + 1];
        SampleTable table = evaluator.assigner.table;
        for (int row : table.ownRows) {
            totalsKbps[groupOf[table.homes[row]]] += weights.of(table, row);
        }
    }

    /** The corner of max(0, x) is rounded off from below, over the first {@code cornerDb} of shortfall. */
    public double[] valuesDb(Evaluator evaluator, double cornerDb) {
        double[] valuesDb = new double[totalsKbps.length];
        forEachShortfall(evaluator, (entry, group, weight, shortfallDb, heardMw) -> {
            valuesDb[group] += weight * evaluator.assignment.shares[entry] * rounded(shortfallDb, cornerDb);
        });
        return valuesDb;
    }

    /** Adds the slopes of the values, each times its price. */
    public void addSlopes(Evaluator evaluator, double cornerDb, double[] prices, Slopes slopes) {
        Assignment assignment = evaluator.assignment;
        SampleTable table = assignment.table;
        double[] dataMw = evaluator.radiators.dataMw;
        double[] pressures = new double[dataMw.length];
        double[] harms = new double[dataMw.length];
        forEachShortfall(evaluator, (entry, group, weight, shortfallDb, heardMw) -> {
            int sample = assignment.samples[entry];
            int serving = assignment.links[entry];
            if (assignment.blurDb > 0) {
                slopes.byShare[entry] += prices[group] * weight * rounded(shortfallDb, cornerDb);
            }
            double slope = prices[group] * weight * assignment.shares[entry] * Math.min(1, shortfallDb / cornerDb);
            (level == Level.SINR ? slopes.byPowerDb : slopes.byReferenceDb)[table.linkCells[serving]] -= slope;
            slopes.byTiltDeg[table.linkCells[serving]] -= slope * assignment.gains.slopeDb(serving);
            slopes.powerTurnover[table.linkCells[serving]] += slope;
            if (level == Level.RSRP) {
                return;
            }
            pressures[table.linkCells[serving]] += slope / heardMw * assignment.backgroundFactors[entry];
            for (int link = table.linkStarts[sample]; link < table.linkStarts[sample + 1]; link++) {
                int cell = table.linkCells[link];
                double harm = !interferes(evaluator, entry, link) ? 0 : slope / heardMw * assignment.gains.gains[link];
                harms[cell] += harm;
                slopes.byTiltDeg[cell] += harm * dataMw[cell] * assignment.gains.slopeDb(link);
            }
        });
        for (int cell = 0; cell < dataMw.length; cell++) {
            int[] heard = evaluator.radiators.backgroundCells[cell];
            for (int entry = 0; entry < heard.length; entry++) {
                harms[heard[entry]] += pressures[cell] * evaluator.radiators.backgroundGains[cell][entry];
                slopes.byTiltDeg[heard[entry]] +=
                        pressures[cell] * evaluator.radiators.backgroundSlopes[cell][entry] * dataMw[heard[entry]];
            }
        }
        for (int cell = 0; cell < dataMw.length; cell++) {
            slopes.byPowerDb[cell] += harms[cell] * dataMw[cell];
        }
    }

    private void forEachShortfall(Evaluator evaluator, Visitor visitor) {
        Assignment assignment = evaluator.assignment;
        SampleTable table = assignment.table;
        double[] dataMw = evaluator.radiators.dataMw;
        double[] floorsMw = evaluator.radiators.floorsMw(dataMw);
        double[] sentMw = level == Level.SINR ? dataMw : evaluator.radiators.referenceMw();
        double[] noiseMw = evaluator.radiators.noiseMw;
        double floor = Decibels.toLinear(floorDb);
        for (int entry = 0; entry < assignment.size(); entry++) {
            int sample = assignment.samples[entry];
            int serving = assignment.links[entry];
            int cell = table.linkCells[serving];
            double heardMw = level == Level.RSRP
                    ? 1
                    : noiseMw[cell]
                            + (floorsMw[cell] - noiseMw[cell]) * assignment.backgroundFactors[entry]
                            + interferenceMw(evaluator, entry);
            double signalMw = assignment.gains.gains[serving] * sentMw[cell];
            if (signalMw < floor * heardMw) {
                double shortfallDb = floorDb - Decibels.fromLinear(signalMw / heardMw);
                int group = groupOf[table.homes[sample]];
                double kbps = weights.of(assignment, entry);
                visitor.visit(entry, group, kbps == 0 ? 0 : kbps / totalsKbps[group], shortfallDb, heardMw);
            }
        }
    }

    private static double interferenceMw(Evaluator evaluator, int entry) {
        Assignment assignment = evaluator.assignment;
        SampleTable table = assignment.table;
        double heardMw = 0;
        for (int link = table.linkStarts[assignment.samples[entry]];
                link < table.linkStarts[assignment.samples[entry] + 1];
                link++) {
            heardMw += interferes(evaluator, entry, link)
                    ? assignment.gains.gains[link] * evaluator.radiators.dataMw[table.linkCells[link]]
                    : 0;
        }
        return heardMw;
    }

    /** A cell counts as on air unless it sleeps for as long as the entry holds. */
    private static boolean interferes(Evaluator evaluator, int entry, int link) {
        Assignment assignment = evaluator.assignment;
        Radio radio = evaluator.radiators.radio;
        return link != assignment.links[entry]
                && (!radio.anyAsleep
                        || (assignment.slots(entry) & ~radio.asleep[assignment.table.linkCells[link]]) != 0);
    }

    private static double rounded(double shortfallDb, double cornerDb) {
        return shortfallDb < cornerDb ? shortfallDb * shortfallDb / (2 * cornerDb) : shortfallDb - cornerDb / 2;
    }

    @FunctionalInterface
    private interface Visitor {
        void visit(int entry, int group, double weight, double shortfallDb, double heardMw);
    }
}

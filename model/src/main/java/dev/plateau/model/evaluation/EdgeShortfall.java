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
        forEachShortfall(evaluator, (entry, slots, group, weight, shortfallDb, heardMw) -> {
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
        forEachShortfall(evaluator, (entry, slots, group, weight, shortfallDb, heardMw) -> {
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
                double harm = link == serving || (evaluator.radiators.radio.asleep[cell] & slots) != 0
                        ? 0
                        : slope / heardMw * assignment.gains.gains[link];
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

    /** An entry that falls short with every cell awake is visited for each set of slots in which it hears the same cells. */
    private void forEachShortfall(Evaluator evaluator, Visitor visitor) {
        Assignment assignment = evaluator.assignment;
        SampleTable table = assignment.table;
        Radiators radiators = evaluator.radiators;
        double[] floorsMw = radiators.floorsMw(radiators.dataMw);
        double[] sentMw = level == Level.SINR ? radiators.dataMw : radiators.referenceMw();
        double floor = Decibels.toLinear(floorDb);
        for (int entry = 0; entry < assignment.size(); entry++) {
            int row = assignment.samples[entry];
            int serving = assignment.links[entry];
            int cell = table.linkCells[serving];
            double signalMw = assignment.gains.gains[serving] * sentMw[cell];
            double floorMw = level == Level.RSRP
                    ? 1
                    : radiators.noiseMw[cell]
                            + (floorsMw[cell] - radiators.noiseMw[cell]) * assignment.backgroundFactors[entry];
            int end = table.linkStarts[level == Level.RSRP ? row : row + 1];
            double awakeMw = floorMw;
            for (int link = table.linkStarts[row]; link < end; link++) {
                awakeMw += link == serving ? 0 : assignment.gains.gains[link] * radiators.dataMw[table.linkCells[link]];
            }
            for (long open = signalMw < floor * awakeMw ? assignment.slots(entry) : 0, alike;
                    open != 0;
                    open &= ~alike) {
                alike = open;
                double heardMw = floorMw;
                for (int link = table.linkStarts[row]; link < end; link++) {
                    long asleep = radiators.radio.asleep[table.linkCells[link]];
                    boolean awake = (asleep & Long.lowestOneBit(open)) == 0;
                    alike &= awake ? ~asleep : asleep;
                    heardMw += link == serving || !awake
                            ? 0
                            : assignment.gains.gains[link] * radiators.dataMw[table.linkCells[link]];
                }
                double kbps = signalMw < floor * heardMw ? weights.of(table, row, alike) : 0;
                if (kbps > 0) {
                    int group = groupOf[table.homes[row]];
                    visitor.visit(
                            entry,
                            alike,
                            group,
                            kbps / totalsKbps[group],
                            floorDb - Decibels.fromGain(signalMw / heardMw),
                            heardMw);
                }
            }
        }
    }

    private static double rounded(double shortfallDb, double cornerDb) {
        return shortfallDb < cornerDb ? shortfallDb * shortfallDb / (2 * cornerDb) : shortfallDb - cornerDb / 2;
    }

    @FunctionalInterface
    private interface Visitor {
        void visit(int entry, long slots, int group, double weight, double shortfallDb, double heardMw);
    }
}

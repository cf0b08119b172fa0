package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The ways in which a sample that has a minimum RSRP now could lose it, by handing over to a cell that it hears more
 * weakly. Each way is closed by either of two things: the cell does not take the sample, or it is loud enough. Its value
 * is the lesser of the two margins by which they fail, in dB, so that 0 or less is safe.
 */
public final class WeakHandovers {
    /** Gains are single precision, so a sample exactly at the minimum may read this far under it. */
    private static final double ROUNDING_DB = 1e-5;

    private final HandoverRule rule;
    private final List<Way> ways = new ArrayList<>();

    /** Takes the deepest that each reference signal may fall, as a negative change, and the most that one cell's claim may gain on another's. */
    public WeakHandovers(Evaluator evaluator, double minRsrpDbm, double[] lowestDb, double reachDb) {
        rule = evaluator.rule();
        Network network = evaluator.demand.network();
        SampleTable table = evaluator.assigner.table;
        float[] gapsDb = evaluator.assigner.gapsDb();
        double[] leastGainsDb = network.cells().stream()
                .mapToDouble(cell -> minRsrpDbm - Decibels.referenceSignalDbm(cell.powerDbm(), cell.prbs()))
                .toArray();
        // The rise of its cell's reference signal at which a link's RSRP is the minimum.
        IntToDoubleFunction neededDb =
                link -> leastGainsDb[table.linkCells[link]] - Decibels.fromGain(table.linkGains[link]);
        for (int sample = 0; sample < table.size(); sample++) {
            int home = table.homes[sample];
            int first = table.linkStarts[sample];
            double ownDb = neededDb.applyAsDouble(first);
            if (ownDb > ROUNDING_DB) {
                continue;
            }
            if (ownDb > lowestDb[home] + 2 * ROUNDING_DB) {
                ways.add(new Way(home, home, Double.NEGATIVE_INFINITY, ownDb));
            }
            for (int link = first + 1; link < table.linkStarts[sample + 1]; link++) {
                int cell = table.linkCells[link];
                if (gapsDb[link] < reachDb && neededDb.applyAsDouble(link) > lowestDb[cell]) {
                    ways.add(new Way(
                            home, cell, gapsDb[link] + ROUNDING_DB, neededDb.applyAsDouble(link) - ROUNDING_DB));
                }
            }
        }
    }

    public double[] valuesDb(Settings settings) {
        Radio radio = rule.radio(settings);
        return ways.stream()
                .mapToDouble(way -> Math.min(way.leadDb(radio), way.neededDb - radio.referenceDb[way.cell]))
                .toArray();
    }

    /** Adds the slopes of the values, each times its price. */
    public void addSlopes(Settings settings, double[] prices, Slopes slopes) {
        Radio radio = rule.radio(settings);
        for (int index = 0; index < prices.length; index++) {
            Way way = ways.get(index);
            if (way.leadDb(radio) < way.neededDb - radio.referenceDb[way.cell]) {
                slopes.byClaimDb[way.cell] += prices[index];
                slopes.byClaimDb[way.home] -= prices[index];
                slopes.byPullDb[radio.puller(way.home, way.cell)] += prices[index];
                slopes.byPullDb[way.home] -= prices[index];
                slopes.claimTurnover[way.cell] += prices[index];
                slopes.claimTurnover[way.home] += prices[index];
            } else {
                slopes.byReferenceDb[way.cell] -= prices[index];
                slopes.powerTurnover[way.cell] += prices[index];
            }
        }
    }

    /** The cell that would serve the sample too weakly in one of the values. */
    public int takerOf(int index) {
        return ways.get(index).cell;
    }

    /** Whether raising a cell's value of a lever leads towards the loss in one of the values: 1 if so, -1 if lowering it does. */
    public double drive(int index, Lever lever, int cell) {
        Way way = ways.get(index);
        return Math.signum(
                way.home == way.cell
                        ? -lever.effect().referenceDb()
                        : (cell == way.cell ? 1 : -1) * rule.claimDb(lever, cell));
    }

    /** The cell whose sample is at stake in one of the values. */
    public int homeOf(int index) {
        return ways.get(index).home;
    }

    private record Way(int home, int cell, double gapDb, double neededDb) {
        double leadDb(Radio radio) {
            return radio.claimDb(home, cell) - radio.claimDb(home, home) - gapDb;
        }
    }
}

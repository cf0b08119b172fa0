package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * The ways in which a sample that has a minimum RSRP now could lose it, by handing over to a cell that it hears more
 * weakly. Each way is closed by either of two things: the cell does not take the sample, or it is loud enough. Its value
 * is the lesser of the two margins by which they fail, in dB, so that 0 or less is safe.
 */
public final class WeakHandovers {
    private final HandoverRule rule;
    private final List<Way> ways = new ArrayList<>();

    /** Takes the lowest powers that cells may get, and the most that one cell's claim may gain on another's. */
    public WeakHandovers(Evaluator evaluator, double minRsrpDbm, double[] lowestDbm, double reachDb) {
        rule = evaluator.rule();
        Network network = evaluator.demand.network();
        SampleTable table = evaluator.assigner.table;
        float[] gapsDb = evaluator.assigner.gapsDb();
        for (int sample = 0; sample < table.size(); sample++) {
            int home = table.homes[sample];
            int first = table.linkStarts[sample];
            if (neededDbm(network, table, first, minRsrpDbm)
                    > network.cell(home).powerDbm()) {
                continue;
            }
            for (int link = first + 1; link < table.linkStarts[sample + 1]; link++) {
                int cell = table.linkCells[link];
                if (gapsDb[link] < reachDb && neededDbm(network, table, link, minRsrpDbm) > lowestDbm[cell]) {
                    ways.add(new Way(home, cell, gapsDb[link], neededDbm(network, table, link, minRsrpDbm)));
                }
            }
        }
    }

    public double[] valuesDb(Settings settings) {
        double[] shiftsDb = rule.shiftsDb(settings);
        return ways.stream()
                .mapToDouble(way -> Math.min(way.leadDb(shiftsDb), way.neededDbm - settings.powerDbm(way.cell)))
                .toArray();
    }

    /** Adds the slopes of the values, each times its price. */
    public void addSlopes(Settings settings, double[] prices, Slopes slopes) {
        double[] shiftsDb = rule.shiftsDb(settings);
        for (int index = 0; index < prices.length; index++) {
            Way way = ways.get(index);
            if (way.leadDb(shiftsDb) < way.neededDbm - settings.powerDbm(way.cell)) {
                slopes.byClaimDb[way.cell] += prices[index];
                slopes.byClaimDb[way.home] -= prices[index];
                slopes.claimTurnover[way.cell] += prices[index];
                slopes.claimTurnover[way.home] += prices[index];
            } else {
                slopes.byPowerDb[way.cell] -= prices[index];
                slopes.powerTurnover[way.cell] += prices[index];
            }
        }
    }

    /** The cell whose sample is at stake in one of the values. */
    public int homeOf(int index) {
        return ways.get(index).home;
    }

    /** The power at which a link's RSRP is the minimum. */
    private static double neededDbm(Network network, SampleTable table, int link, double minRsrpDbm) {
        return minRsrpDbm
                - Decibels.fromLinear(table.linkGains[link])
                - Decibels.referenceSignalDbm(
                        0, network.cell(table.linkCells[link]).prbs());
    }

    private record Way(int home, int cell, double gapDb, double neededDbm) {
        double leadDb(double[] shiftsDb) {
            return shiftsDb[cell] - shiftsDb[home] - gapDb;
        }
    }
}

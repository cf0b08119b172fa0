package dev.plateau.solver.planning;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.site.Ground;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cell that is loud well inside other sites' ground, where it serves users badly or disturbs those who do.
 *
 * @param farShare the share of the reports that hear it loudly which lie there
 * @param distanceM their mean distance from it
 */
public record Overshoot(int cell, double farShare, double distanceM) {
    /** Within this of the serving cell, a neighbour takes a large part of the user's rate. */
    private static final double LOUD_DB = -6;

    /** A report is on another site's ground if this cell is so many times as far away as that site. */
    private static final double FAR_RATIO = 2;

    /** Shadowing alone gives any cell some such reports. */
    private static final double LEAST_FAR_SHARE = 0.5;

    private static final double LEAST_FAR_REPORTS = 20;

    static List<Overshoot> in(PlacedSamples samples) {
        Network network = samples.model.demand.network();
        Ground ground = samples.ground;
        double loudShare = Decibels.toLinear(LOUD_DB);
        double[] levelsMw = network.cells().stream()
                .mapToDouble(cell -> Decibels.toLinear(Decibels.referenceSignalDbm(cell.powerDbm(), cell.prbs())))
                .toArray();
        double[] loud = new double[levelsMw.length];
        double[] far = new double[levelsMw.length];
        double[] farM = new double[levelsMw.length];
        int[] next = {0};
        for (int home = 0; home < levelsMw.length; home++) {
            network.forEachSample(home, (demandKbps, cells, gains, count) -> {
                int sample = next[0]++;
                double nearestM = Double.POSITIVE_INFINITY;
                for (int link = 0; link < count; link++) {
                    double distanceM = ground.distanceM(cells[link], samples.eastM[sample], samples.northM[sample]);
                    nearestM = distanceM < nearestM ? distanceM : nearestM;
                }
                for (int link = 0; link < count && Double.isFinite(nearestM); link++) {
                    int cell = cells[link];
                    if (gains[link] * levelsMw[cell] >= loudShare * gains[0] * levelsMw[cells[0]]) {
                        double distanceM = ground.distanceM(cell, samples.eastM[sample], samples.northM[sample]);
                        loud[cell] += samples.reports[sample];
                        if (distanceM > FAR_RATIO * nearestM) {
                            far[cell] += samples.reports[sample];
                            farM[cell] += samples.reports[sample] * distanceM;
                        }
                    }
                }
            });
        }
        return IntStream.range(0, far.length)
                .filter(cell -> !samples.model.rule.isOffAir(cell)
                        && far[cell] >= Math.max(LEAST_FAR_REPORTS, LEAST_FAR_SHARE * loud[cell]))
                .mapToObj(cell -> new Overshoot(cell, far[cell] / loud[cell], farM[cell] / far[cell]))
                .sorted(Comparator.comparingDouble(overshoot -> -overshoot.farShare))
                .toList();
    }
}

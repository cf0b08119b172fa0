package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.PowerGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Turns rules about coverage into limits on power. */
public final class Limits {
    /** Gains are single precision, so a sample exactly at the threshold may read this far under it. */
    private static final double ROUNDING_DB = 1e-5;

    private Limits() {}

    /**
     * The lowest power of a cell at which the samples that it covers at {@code powerDbm} keep the minimum RSRP, all but
     * {@code shareAtRisk} of its samples. Samples already below the minimum set no floor.
     */
    public static double coverageFloorDbm(
            Network network, int cell, double powerDbm, double minRsrpDbm, double shareAtRisk) {
        double leastGainDb = minRsrpDbm
                - Decibels.referenceSignalDbm(powerDbm, network.cell(cell).prbs());
        double leastGain = Decibels.toLinear(leastGainDb - ROUNDING_DB);
        DoubleStream.Builder covered = DoubleStream.builder();
        network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
            if (gains[0] >= leastGain) {
                covered.add(gains[0]);
            }
        });
        long atRisk = (long) (shareAtRisk * network.sampleCount(cell));
        double weakestKept = (atRisk == 0
                        ? covered.build()
                        : covered.build().sorted().skip(atRisk))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return powerDbm - Math.max(0, Decibels.fromLinear(weakestKept) - leastGainDb - ROUNDING_DB);
    }

    /** The network in which no cell may go further than this under its present power. */
    public static Network withMaxCut(Network network, double maxCutDb) {
        double[] floorsDbm = network.powersDbm();
        Arrays.setAll(floorsDbm, cell -> floorsDbm[cell] - maxCutDb);
        return withFloors(network, floorsDbm);
    }

    /** The network with these floors as well as its own. A floor above a cell's maximum leaves it at that maximum. */
    static Network withFloors(Network network, double[] floorsDbm) {
        List<Cell> cells = new ArrayList<>();
        for (int index = 0; index < floorsDbm.length; index++) {
            Cell cell = network.cell(index);
            double floorDbm = Math.min(floorsDbm[index], PowerGrid.of(cell).highestDbm());
            cells.add(
                    floorDbm > cell.minPowerDbm()
                            ? cell.toBuilder()
                                    .minPowerDbm(Math.min(floorDbm, cell.maxPowerDbm()))
                                    .build()
                            : cell);
        }
        return network.withCells(cells);
    }
}

package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;

/** What each cell sends at given powers, for code that follows single samples. Powers are per block, in milliwatts. */
final class Radio {
    final double[] blockMw;
    final double[] referenceMw;
    final double[] noiseMw;
    private final Network network;

    Radio(Network network, double[] powersDbm) {
        this.network = network;
        blockMw = new double[powersDbm.length];
        referenceMw = new double[powersDbm.length];
        noiseMw = new double[powersDbm.length];
        for (int index = 0; index < powersDbm.length; index++) {
            Cell cell = network.cell(index);
            blockMw[index] = Decibels.toLinear(powersDbm[index] + cell.dataOffsetDb()) / cell.prbs();
            referenceMw[index] = Decibels.toLinear(Decibels.referenceSignalDbm(powersDbm[index], cell.prbs()));
            noiseMw[index] = Decibels.toLinear(Decibels.noiseDbm(cell.prbBandwidthKhz(), network.noiseFigureDb()));
        }
    }

    double[] radiatedMw(double[] loads) {
        double idleShare = network.referenceSignalShare();
        double[] radiatedMw = new double[loads.length];
        for (int cell = 0; cell < loads.length; cell++) {
            radiatedMw[cell] = blockMw[cell] * (idleShare + (1 - idleShare) * loads[cell]);
        }
        return radiatedMw;
    }

    /** What all of a cell's samples hear besides their own links: noise and unreported interference. */
    double floorMw(int cell, double[] radiatedMw) {
        int[] heard = network.backgroundCells(cell);
        float[] gains = network.backgroundGains(cell);
        double floorMw = noiseMw[cell];
        for (int entry = 0; entry < gains.length; entry++) {
            floorMw += gains[entry] * radiatedMw[heard[entry]];
        }
        return floorMw;
    }
}

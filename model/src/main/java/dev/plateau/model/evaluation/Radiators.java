package dev.plateau.model.evaluation;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.RateCurve;
import java.util.Arrays;

/** What cells send, and what all of a cell's samples hear besides their own links. Powers are per block. Immutable. */
final class Radiators {
    final RateCurve curve;
    final double[] noiseMw;

    /** The load that one kbit/s causes on a link of one nat. */
    final double[] loadPerKbps;

    final int[][] backgroundCells;
    final float[][] backgroundGains;
    private final Network network;
    private final HandoverRule rule;

    Radiators(Network network, HandoverRule rule) {
        this.network = network;
        this.rule = rule;
        curve = network.rateCurve();
        int cellCount = network.cellCount();
        noiseMw = new double[cellCount];
        loadPerKbps = new double[cellCount];
        backgroundCells = new int[cellCount][];
        backgroundGains = new float[cellCount][];
        for (int index = 0; index < cellCount; index++) {
            Cell cell = network.cell(index);
            noiseMw[index] = Decibels.toLinear(Decibels.noiseDbm(cell.prbBandwidthKhz(), network.noiseFigureDb()));
            loadPerKbps[index] = curve.natsPerBit() / (cell.prbs() * cell.prbBandwidthKhz());
            int[] cells = network.backgroundCells(index);
            float[] gains = network.backgroundGains(index);
            int count = 0;
            for (int entry = 0; entry < cells.length; entry++) {
                cells[count] = cells[entry];
                gains[count] = gains[entry];
                count += gains[entry] > 0 ? 1 : 0;
            }
            backgroundCells[index] = Arrays.copyOf(cells, count);
            backgroundGains[index] = Arrays.copyOf(gains, count);
        }
    }

    /** The power of each cell's data. */
    double[] dataMw(Radio radio) {
        double[] dataMw = new double[noiseMw.length];
        for (int index = 0; index < dataMw.length; index++) {
            Cell cell = network.cell(index);
            dataMw[index] = rule.isOffAir(index)
                    ? 0
                    : Decibels.toLinear(cell.powerDbm() + radio.dataDb[index] + cell.dataOffsetDb()) / cell.prbs();
        }
        return dataMw;
    }

    /** The power of each cell's reference signal in one resource element, if it follows the cell's power. */
    double[] referenceMw(Radio radio) {
        double[] referenceMw = new double[noiseMw.length];
        for (int cell = 0; cell < referenceMw.length; cell++) {
            double referenceDbm = Decibels.referenceSignalDbm(
                    network.cell(cell).powerDbm() + radio.referenceDb[cell],
                    network.cell(cell).prbs());
            referenceMw[cell] = rule.isOffAir(cell) ? 0 : Decibels.toLinear(referenceDbm);
        }
        return referenceMw;
    }

    /** For each cell, the noise and the unreported interference that its samples hear. */
    double[] floorsMw(double[] radiatedMw) {
        double[] floorsMw = noiseMw.clone();
        for (int cell = 0; cell < floorsMw.length; cell++) {
            for (int entry = 0; entry < backgroundCells[cell].length; entry++) {
                floorsMw[cell] += backgroundGains[cell][entry] * radiatedMw[backgroundCells[cell][entry]];
            }
        }
        return floorsMw;
    }

    /** What a sample hears over its links from {@code first} to before {@code end}, but for the serving one. */
    static double interferenceMw(int[] cells, float[] gains, int first, int end, int serving, double[] radiatedMw) {
        double heardMw = 0;
        for (int link = first; link < end; link++) {
            heardMw += link == serving ? 0 : gains[link] * radiatedMw[cells[link]];
        }
        return heardMw;
    }
}

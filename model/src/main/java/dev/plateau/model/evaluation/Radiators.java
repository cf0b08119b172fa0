package dev.plateau.model.evaluation;

import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.RateCurve;
import dev.plateau.model.site.Sites;
import java.util.Arrays;

/** What cells send at some settings, and what all of a cell's samples hear besides their own links. Powers are per block. Immutable. */
final class Radiators {
    final RateCurve curve;
    final Radio radio;
    final double mostLoad;
    final double[] dataMw;
    final double[] noiseMw;

    /** The load that one kbit/s causes on a link of one nat. */
    final double[] loadPerKbps;

    final int[][] backgroundCells;
    final float[][] backgroundGains;

    /** Each of those gains, times its rise in dB for a further degree of tilt. */
    final float[][] backgroundSlopes;

    private final Standing standing;

    Radiators(Network network, HandoverRule rule, Radio radio) {
        this(new Standing(network, rule), radio);
    }

    private Radiators(Standing standing, Radio radio) {
        this.standing = standing;
        this.radio = radio;
        Network network = standing.network;
        HandoverRule rule = standing.rule;
        mostLoad = rule.mostRadiatedLoad();
        curve = network.rateCurve();
        noiseMw = standing.noiseMw;
        loadPerKbps = standing.loadPerKbps;
        backgroundCells = standing.backgroundCells;
        backgroundGains = standing.backgroundGains.clone();
        backgroundSlopes = standing.noSlopes.clone();
        dataMw = new double[noiseMw.length];
        for (int index = 0; index < dataMw.length; index++) {
            Cell cell = network.cell(index);
            dataMw[index] = rule.isOffAir(index)
                    ? 0
                    : Decibels.toLinear(cell.powerDbm() + radio.dataDb[index] + cell.dataOffsetDb()) / cell.prbs();
            if (radio.mayTilt && rule.sites().isPresent()) {
                tiltBackground(index, rule.sites().get());
            }
        }
    }

    /** The same cells under other settings. */
    Radiators under(Radio other) {
        return new Radiators(standing, other);
    }

    /** A tilt changes it as it does at the middle of the cell's users. */
    private void tiltBackground(int cell, Sites sites) {
        int[] cells = backgroundCells[cell];
        float[] gains = backgroundGains[cell].clone();
        float[] slopes = new float[gains.length];
        for (int entry = 0; entry < gains.length; entry++) {
            Beam beam = sites.beam(cells[entry]);
            double underDeg = sites.underAxisDeg(cells[entry], cell);
            gains[entry] *= Decibels.toGain(beam.shiftDb(underDeg, radio.tiltDeg[cells[entry]]));
            slopes[entry] = gains[entry] * (float) beam.shiftSlopeDb(underDeg, radio.tiltDeg[cells[entry]]);
        }
        backgroundGains[cell] = gains;
        backgroundSlopes[cell] = slopes;
    }

    /** The power of each cell's reference signal in one resource element, if it follows the cell's power. */
    double[] referenceMw() {
        double[] referenceMw = new double[noiseMw.length];
        for (int cell = 0; cell < referenceMw.length; cell++) {
            Cell own = standing.network.cell(cell);
            double referenceDbm = Decibels.referenceSignalDbm(own.powerDbm() + radio.referenceDb[cell], own.prbs());
            referenceMw[cell] = standing.rule.isOffAir(cell) ? 0 : Decibels.toLinear(referenceDbm);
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

    /** What no setting changes. */
    private static final class Standing {
        final Network network;
        final HandoverRule rule;
        final double[] noiseMw;
        final double[] loadPerKbps;
        final int[][] backgroundCells;
        final float[][] backgroundGains;
        final float[][] noSlopes;

        Standing(Network network, HandoverRule rule) {
            this.network = network;
            this.rule = rule;
            noiseMw = new double[network.cellCount()];
            loadPerKbps = new double[noiseMw.length];
            backgroundCells = new int[noiseMw.length][];
            backgroundGains = new float[noiseMw.length][];
            noSlopes = new float[noiseMw.length][];
            for (int index = 0; index < noiseMw.length; index++) {
                Cell cell = network.cell(index);
                noiseMw[index] = Decibels.toLinear(Decibels.noiseDbm(cell.prbBandwidthKhz(), network.noiseFigureDb()));
                loadPerKbps[index] = network.rateCurve().natsPerBit() / (cell.prbs() * cell.prbBandwidthKhz());
                findBackground(index);
            }
        }

        private void findBackground(int cell) {
            int[] cells = network.backgroundCells(cell);
            float[] gains = network.backgroundGains(cell);
            int count = 0;
            for (int entry = 0; entry < cells.length; entry++) {
                cells[count] = cells[entry];
                gains[count] = gains[entry];
                count += gains[entry] > 0 ? 1 : 0;
            }
            backgroundCells[cell] = Arrays.copyOf(cells, count);
            backgroundGains[cell] = Arrays.copyOf(gains, count);
            noSlopes[cell] = new float[count];
        }
    }
}

package dev.plateau.model.calibration;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.RateCurve;
import dev.plateau.model.SampleVisitor;
import dev.plateau.model.evaluation.Reception;

/**
 * A few of one cell's samples, evenly picked: enough to tell how its load grows with interference that all of them
 * hear, at a small part of the cost of a pass.
 */
final class Excerpt implements SampleVisitor {

    private final RateCurve curve;
    private final double[] radiatedMw;
    private final double blockMw;
    private final double noiseMw;
    private final int stride;
    private final Tally tally;

    private final double[] demands;
    private final double[] signalsMw;
    private final double[] disturbancesMw;
    private int size;
    private int visited;
    private double logWeakestGains;
    private double logDisturbances;
    private double cost;
    private double squaredCosts;
    private final WeightedCells named;

    /** Takes an excerpt of a cell that has demand, while every cell radiates the given power in each block. */
    Excerpt(Network network, int index, double[] radiatedMw, int mostSamples, Tally tally) {
        Cell cell = network.cell(index);
        this.radiatedMw = radiatedMw;
        this.tally = tally;
        curve = network.rateCurve();
        blockMw = blockMw(cell);
        noiseMw = Decibels.toLinear(Decibels.noiseDbm(cell.prbBandwidthKhz(), network.noiseFigureDb()));
        stride = (network.sampleCount(index) + mostSamples - 1) / mostSamples;
        int room = Math.min(mostSamples, network.sampleCount(index));
        demands = new double[room];
        signalsMw = new double[room];
        disturbancesMw = new double[room];
        network.forEachSample(index, this);
        named = tally.drain(Integer.MAX_VALUE);
        for (int entry = 0; entry < named.size(); entry++) {
            named.weights()[entry] /= size;
        }
    }

    /** The power of a cell's data in one resource block. */
    static double blockMw(Cell cell) {
        return Decibels.toLinear(cell.powerDbm() + cell.dataOffsetDb()) / cell.prbs();
    }

    @Override
    public boolean wants(double demandKbps) {
        return demandKbps > 0 && visited++ % stride == 0;
    }

    @Override
    public void visit(double demandKbps, int[] cells, float[] gains, int count) {
        double disturbanceMw = noiseMw;

        for (int link = 1; link < count; link++) {
            disturbanceMw += gains[link] * radiatedMw[cells[link]];

            tally.add(cells[link], 1);
        }
        demands[size] = demandKbps;
        signalsMw[size] = gains[0] * blockMw;
        disturbancesMw[size] = disturbanceMw;
        logWeakestGains += Math.log(Reception.weakest(gains, count));
        logDisturbances += Math.log(disturbanceMw);
        double sampleCost = cost(size++, 0);
        cost += sampleCost;
        squaredCosts += sampleCost * sampleCost;
    }

    /** The cells that the samples name, each with the share of samples that name it, commonest first. */
    WeightedCells named() {
        return named;
    }

    /** The typical gain of a sample's weakest named neighbour. Every neighbour that it does not name is weaker. */
    double weakestGain() {
        return Math.exp(logWeakestGains / size);
    }

    /** The typical reported interference, with the noise. */
    double disturbanceMw() {
        return Math.exp(logDisturbances / size);
    }

    /** The share of a typical sample's interference that this much more would be. */
    double unreportedShare(double extraMw) {
        return extraMw == 0 ? 0 : extraMw / (extraMw + Math.max(0, disturbanceMw() - noiseMw));
    }

    /** The variance of the log of the cell's load, had its samples been drawn at random from many more. */
    double samplingVariance() {
        double spread = size < 2 ? 1 : squaredCosts * size / (cost * cost) - 1;
        return Math.max(spread, 0) / visited;
    }

    /** The log of the factor by which the load grows when every sample hears this much more. */
    double logGrowth(double extraMw) {
        if (extraMw == 0) {
            return 0;
        }
        double grown = 0;
        for (int sample = 0; sample < size; sample++) {
            grown += cost(sample, extraMw);
        }
        return Math.log(grown / cost);
    }

    private double cost(int sample, double extraMw) {
        double sinr = signalsMw[sample] / (disturbancesMw[sample] + extraMw);
        return demands[sample] / curve.bitsPerHz(sinr);
    }
}

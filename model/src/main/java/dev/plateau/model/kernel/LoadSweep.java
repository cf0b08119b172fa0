package dev.plateau.model.kernel;

import static dev.plateau.model.kernel.Block.TILE;

import java.util.Arrays;

/** The load sum alone, in double precision, which certificates need. A scalar twin, as {@link SlopeSweep} is. */
class LoadSweep extends Sweep {
    static final double LN_2 = Math.log(2);
    static final int MANTISSA_BITS = 52;
    static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

    final double[] columnMw;
    final double[] heardMw = new double[Block.MAX_SAMPLES];
    final double[] ratios = new double[Block.MAX_SAMPLES];
    final double[] octaveRates = new double[Block.MAX_SAMPLES];
    final double[] lanes = new double[TILE];

    private final Runnable[] stages = {
        this::gatherColumns, this::listen, this::listenToTail, this::reduceToOctaves, this::sumShares
    };

    LoadSweep(RowSums row) {
        super(row);
        columnMw = new double[row.radiatedMw.length];
    }

    @Override
    Runnable[] stages() {
        return stages;
    }

    final void gatherColumns() {
        for (int column = 0; column < block.columns; column++) {
            columnMw[column] = row.radiatedMw[block.ints[block.slotsAt + column]];
        }
    }

    /** Two samples at a time, so that one sum need not wait for the other. */
    final void listen() {
        float[] gains = block.floats;
        for (int sample = 0; sample < block.padded; sample += 2) {
            double first = row.noiseMw;
            double second = row.noiseMw;
            for (int column = 0, at = block.denseIndex(sample); column < block.columns; column++, at += TILE) {
                first += columnMw[column] * gains[at];
                second += columnMw[column] * gains[at + 1];
            }
            heardMw[sample] = first;
            heardMw[sample + 1] = second;
        }
    }

    final void listenToTail() {
        for (int index = 0; index < block.tailSize; index++) {
            int link = block.ints[block.tailLinksAt + index];
            heardMw[Block.sampleOf(link)] +=
                    block.floats[block.tailGainsAt + index] * row.radiatedMw[Block.slotOf(link)];
        }
    }

    /** Finds e ln 2 and t, as {@link NatsSweep} defines them. */
    private void reduceToOctaves() {
        for (int sample = 0; sample < block.padded; sample++) {
            double sinr = row.powerMw * block.floats[block.servingAt + sample] / heardMw[sample];
            long exponent = (Double.doubleToRawLongBits(sinr + 1) - SQRT_HALF_BITS) >>> MANTISSA_BITS;
            double nearest = Double.longBitsToDouble((exponent + Double.MAX_EXPONENT) << MANTISSA_BITS);
            ratios[sample] = (sinr - (nearest - 1)) / (sinr + (nearest + 1));
            octaveRates[sample] = LN_2 * exponent;
        }
    }

    private void sumShares() {
        Arrays.fill(lanes, 0);
        for (int sample = 0; sample < block.padded; sample++) {
            double square = ratios[sample] * ratios[sample];
            double series = ((square * (2.0 / 17) + 2.0 / 15) * square + 2.0 / 13) * square + 2.0 / 11;
            series = (((series * square + 2.0 / 9) * square + 2.0 / 7) * square + 2.0 / 5) * square + 2.0 / 3;
            double rate = (series * square + 2) * ratios[sample] + octaveRates[sample];
            lanes[sample % TILE] += block.floats[block.demandAt + sample] / (rate > row.topNats ? row.topNats : rate);
        }
        addLanesToLoad();
    }

    final void addLanesToLoad() {
        for (double lane : lanes) {
            row.load += lane;
        }
    }
}

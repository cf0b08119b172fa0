package dev.plateau.model.kernel;

import static dev.plateau.model.kernel.Block.TILE;

import java.util.Arrays;

/**
 * All three sums of a row, in single precision within a block and in double precision across blocks. This is the scalar
 * twin: it does the same operations in the same order as the vector code, so that both give the same bits.
 */
class SlopeSweep extends Sweep {
    final float[] columnMw;
    final float[] heardMw = new float[Block.MAX_SAMPLES];
    final float[] sinrs = new float[Block.MAX_SAMPLES];
    final float[] rates = new float[Block.MAX_SAMPLES];
    final float[] pressures = new float[Block.MAX_SAMPLES];

    /** Two running sums for each place in a tile. */
    final float[] lanes = new float[2 * TILE];

    private final Runnable[] stages = {
        this::gatherColumns,
        this::listen,
        this::listenToTail,
        this::findRates,
        this::sumShares,
        this::blame,
        this::blameTail
    };

    SlopeSweep(RowSums row) {
        super(row);
        columnMw = new float[row.radiatedMw.length + 1];
    }

    @Override
    Runnable[] stages() {
        return stages;
    }

    /** Columns go in pairs. An odd one out is paired with whatever follows it in memory, weighted by nothing. */
    final void gatherColumns() {
        for (int column = 0; column < block.columns; column++) {
            columnMw[column] = (float) row.radiatedMw[block.ints[block.slotsAt + column]];
        }
        columnMw[block.columns] = 0;
    }

    private void listen() {
        float[] gains = block.floats;
        for (int sample = 0; sample < block.padded; sample++) {
            float even = (float) row.noiseMw;
            float odd = 0;
            for (int column = 0, at = block.denseIndex(sample); column < block.columns; column += 2, at += 2 * TILE) {
                even += gains[at] * columnMw[column];
                odd += gains[at + TILE] * columnMw[column + 1];
            }
            heardMw[sample] = even + odd;
        }
    }

    final void listenToTail() {
        int[] links = block.ints;
        float[] gains = block.floats;
        double[] radiatedMw = row.radiatedMw;
        for (int at = block.tailLinksAt, gain = block.tailGainsAt; at < block.nextInt; at++, gain++) {
            heardMw[Block.sampleOf(links[at])] += gains[gain] * (float) radiatedMw[Block.slotOf(links[at])];
        }
    }

    private void findRates() {
        for (int sample = 0; sample < block.padded; sample++) {
            sinrs[sample] = block.floats[block.servingAt + sample] * (float) row.powerMw / heardMw[sample];
            rates[sample] = NatsSweep.of(sinrs[sample]);
        }
    }

    private void sumShares() {
        Arrays.fill(lanes, 0);
        float top = (float) row.topNats;
        for (int sample = 0; sample < block.padded; sample++) {
            float rate = rates[sample];
            float share = block.floats[block.demandAt + sample] / (rate > top ? top : rate);
            float pressure = share * sinrs[sample] / ((sinrs[sample] + 1) * rate * heardMw[sample]);
            pressures[sample] = rate > top ? pressure * RowSums.PRESSURE_AT_TOP : pressure;
            lanes[sample % TILE] += share;
            lanes[TILE + sample % TILE] += pressures[sample];
        }
        addLanesToSums();
    }

    private void blame() {
        float[] gains = block.floats;
        int stride = TILE * block.columns;
        for (int column = 0; column < block.columns; column += 2) {
            for (int lane = 0; lane < TILE; lane++) {
                float even = 0;
                float odd = 0;
                int at = block.denseAt + column * TILE + lane;
                for (int sample = lane; sample < block.padded; sample += TILE, at += stride) {
                    even += gains[at] * pressures[sample];
                    odd += gains[at + TILE] * pressures[sample];
                }
                lanes[lane] = even;
                lanes[TILE + lane] = odd;
            }
            addLanesToGradient(column);
        }
    }

    final void blameTail() {
        int[] links = block.ints;
        float[] gains = block.floats;
        double[] gradient = row.gradient;
        for (int at = block.tailLinksAt, gain = block.tailGainsAt; at < block.nextInt; at++, gain++) {
            gradient[Block.slotOf(links[at])] += gains[gain] * pressures[Block.sampleOf(links[at])];
        }
    }

    final void addLanesToSums() {
        row.load += sumOfLanes(0);
        row.pressure += sumOfLanes(TILE);
    }

    final void addLanesToGradient(int evenColumn) {
        row.gradient[block.ints[block.slotsAt + evenColumn]] += sumOfLanes(0);
        if (evenColumn + 1 < block.columns) {
            row.gradient[block.ints[block.slotsAt + evenColumn + 1]] += sumOfLanes(TILE);
        }
    }

    /** The Vector API leaves the order of its own reductions open, which would let results vary from run to run. */
    private double sumOfLanes(int from) {
        double sum = 0;
        for (int lane = from; lane < from + TILE; lane += 4) {
            sum += (lanes[lane] + lanes[lane + 1]) + (lanes[lane + 2] + lanes[lane + 3]);
        }
        return sum;
    }
}

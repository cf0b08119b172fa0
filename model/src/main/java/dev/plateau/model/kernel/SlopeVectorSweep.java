package dev.plateau.model.kernel;

import static dev.plateau.model.kernel.Block.TILE;
import static dev.plateau.model.kernel.NatsVectorSweep.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** {@link SlopeSweep} on vector instructions. No vector crosses a call, since that may box it. */
final class SlopeVectorSweep extends SlopeSweep {
    private static final int LANES = FLOATS.length();

    private final Runnable[] stages = {
        this::gatherColumns,
        this::listen,
        this::listenToTail,
        this::findRates,
        this::sumShares,
        this::blame,
        this::blameTail
    };

    SlopeVectorSweep(RowSums row) {
        super(row);
    }

    @Override
    Runnable[] stages() {
        return stages;
    }

    private void listen() {
        float[] gains = block.floats;
        int pairs = (block.columns + 1) / 2;
        for (int sample = 0; sample < block.padded; sample += LANES) {
            int first = block.denseIndex(sample);
            FloatVector even = FloatVector.broadcast(FLOATS, (float) row.noiseMw);
            FloatVector odd = FloatVector.zero(FLOATS);
            for (int pair = 0; pair < pairs; pair++) {
                int at = first + 2 * TILE * pair;
                even = even.add(FloatVector.fromArray(FLOATS, gains, at).mul(columnMw[2 * pair]));
                odd = odd.add(FloatVector.fromArray(FLOATS, gains, at + TILE).mul(columnMw[2 * pair + 1]));
            }
            even.add(odd).intoArray(heardMw, sample);
        }
    }

    private void findRates() {
        for (int sample = 0; sample < block.padded; sample += LANES) {
            FloatVector.fromArray(FLOATS, block.floats, block.servingAt + sample)
                    .mul((float) row.powerMw)
                    .div(FloatVector.fromArray(FLOATS, heardMw, sample))
                    .intoArray(sinrs, sample);
        }
        NatsVectorSweep.of(sinrs, rates, block.padded);
    }

    private void sumShares() {
        float top = (float) row.topNats;
        for (int lane = 0; lane < TILE; lane += LANES) {
            FloatVector shares = FloatVector.zero(FLOATS);
            FloatVector sum = shares;
            for (int sample = lane; sample < block.padded; sample += TILE) {
                FloatVector sinr = FloatVector.fromArray(FLOATS, sinrs, sample);
                FloatVector rate = FloatVector.fromArray(FLOATS, rates, sample);
                FloatVector heard = FloatVector.fromArray(FLOATS, heardMw, sample);
                VectorMask<Float> atTop = rate.compare(VectorOperators.GT, top);
                FloatVector share = FloatVector.fromArray(FLOATS, block.floats, block.demandAt + sample)
                        .div(rate.blend(top, atTop));
                FloatVector pressure = share.mul(sinr).div(sinr.add(1).mul(rate).mul(heard));
                pressure = pressure.blend(pressure.mul(RowSums.PRESSURE_AT_TOP), atTop);
                pressure.intoArray(pressures, sample);
                shares = shares.add(share);
                sum = sum.add(pressure);
            }
            shares.intoArray(lanes, lane);
            sum.intoArray(lanes, TILE + lane);
        }
        addLanesToSums();
    }

    private void blame() {
        float[] gains = block.floats;
        int stride = TILE * block.columns;
        int tiles = block.padded / TILE;
        for (int column = 0; column < block.columns; column += 2) {
            for (int lane = 0; lane < TILE; lane += LANES) {
                int first = block.denseAt + column * TILE + lane;
                FloatVector even = FloatVector.zero(FLOATS);
                FloatVector odd = even;
                for (int tile = 0; tile < tiles; tile++) {
                    FloatVector pressure = FloatVector.fromArray(FLOATS, pressures, tile * TILE + lane);
                    int at = first + tile * stride;
                    even = even.add(FloatVector.fromArray(FLOATS, gains, at).mul(pressure));
                    odd = odd.add(
                            FloatVector.fromArray(FLOATS, gains, at + TILE).mul(pressure));
                }
                even.intoArray(lanes, lane);
                odd.intoArray(lanes, TILE + lane);
            }
            addLanesToGradient(column);
        }
    }
}

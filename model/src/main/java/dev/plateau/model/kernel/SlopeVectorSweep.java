package dev.plateau.model.kernel;

import static dev.plateau.model.kernel.Block.TILE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link SlopeSweep} on vector instructions. No vector crosses a call, since that may box it. */
final class SlopeVectorSweep extends SlopeSweep {
    static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > TILE ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    /** A small whole number added to this float's bits is added to its value. */
    private static final float TWO_TO_23 = 1 << MANTISSA_BITS;

    private static final int TWO_TO_23_BITS = Float.floatToRawIntBits(TWO_TO_23);

    private final Runnable[] stages = {
        this::gatherColumns,
        this::listen,
        this::listenToTail,
        this::findRates,
        this::sumShares,
        this::blame,
        this::blameTail
    };

    SlopeVectorSweep(Row row) {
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
            FloatVector sinr = FloatVector.fromArray(FLOATS, block.floats, block.servingAt + sample)
                    .mul((float) row.powerMw)
                    .div(FloatVector.fromArray(FLOATS, heardMw, sample));
            sinr.intoArray(sinrs, sample);
            IntVector exponent =
                    sinr.add(1).reinterpretAsInts().sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
            FloatVector nearest = exponent.add(Float.MAX_EXPONENT)
                    .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                    .reinterpretAsFloats();
            FloatVector t = sinr.sub(nearest.sub(1)).div(sinr.add(nearest.add(1)));
            FloatVector square = t.mul(t);
            FloatVector series = square.mul(2f / 9).add(2f / 7);
            series = series.mul(square).add(2f / 5).mul(square).add(2f / 3);
            series = series.mul(square).add(2).mul(t);
            FloatVector octaves =
                    exponent.add(TWO_TO_23_BITS).reinterpretAsFloats().sub(TWO_TO_23);
            series.add(octaves.mul(LN_2)).intoArray(rates, sample);
        }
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
                pressure = pressure.blend(pressure.mul(Row.PRESSURE_AT_TOP), atTop);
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

package dev.plateau.model.kernel;

import static dev.plateau.model.kernel.Block.TILE;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link LoadSweep} on vector instructions. */
final class LoadVectorSweep extends LoadSweep {
    private static final VectorSpecies<Double> DOUBLES = NatsVectorSweep.FLOATS.withLanes(double.class);
    private static final VectorSpecies<Float> HALF =
            NatsVectorSweep.FLOATS.withShape(VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
    private static final int LANES = DOUBLES.length();

    private static final double TWO_TO_52 = (double) (1L << MANTISSA_BITS);
    private static final long TWO_TO_52_BITS = Double.doubleToRawLongBits(TWO_TO_52);

    private final Runnable[] stages = {
        this::gatherColumns, this::listenInLanes, this::listenToTail, this::reduceToOctaves, this::sumShares
    };

    LoadVectorSweep(RowSums row) {
        super(row);
    }

    @Override
    Runnable[] stages() {
        return stages;
    }

    private void listenInLanes() {
        float[] gains = block.floats;
        for (int sample = 0; sample < block.padded; sample += 2 * LANES) {
            int first = block.denseIndex(sample);
            DoubleVector low = DoubleVector.broadcast(DOUBLES, row.noiseMw);
            DoubleVector high = low;
            for (int column = 0; column < block.columns; column++) {
                int at = first + column * TILE;
                DoubleVector radiated = DoubleVector.broadcast(DOUBLES, columnMw[column]);
                low = low.add(
                        radiated.mul(FloatVector.fromArray(HALF, gains, at).convertShape(F2D, DOUBLES, 0)));
                high = high.add(radiated.mul(
                        FloatVector.fromArray(HALF, gains, at + LANES).convertShape(F2D, DOUBLES, 0)));
            }
            low.intoArray(heardMw, sample);
            high.intoArray(heardMw, sample + LANES);
        }
    }

    private void reduceToOctaves() {
        for (int sample = 0; sample < block.padded; sample += LANES) {
            DoubleVector sinr = DoubleVector.broadcast(DOUBLES, row.powerMw)
                    .mul(FloatVector.fromArray(HALF, block.floats, block.servingAt + sample)
                            .convertShape(F2D, DOUBLES, 0))
                    .div(DoubleVector.fromArray(DOUBLES, heardMw, sample));
            LongVector exponent =
                    sinr.add(1).reinterpretAsLongs().sub(SQRT_HALF_BITS).lanewise(VectorOperators.LSHR, MANTISSA_BITS);
            DoubleVector nearest = exponent.add(Double.MAX_EXPONENT)
                    .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                    .reinterpretAsDoubles();
            sinr.sub(nearest.sub(1)).div(sinr.add(nearest.add(1))).intoArray(ratios, sample);
            DoubleVector octaves =
                    exponent.add(TWO_TO_52_BITS).reinterpretAsDoubles().sub(TWO_TO_52);
            DoubleVector.broadcast(DOUBLES, LN_2).mul(octaves).intoArray(octaveRates, sample);
        }
    }

    private void sumShares() {
        for (int lane = 0; lane < TILE; lane += LANES) {
            DoubleVector shares = DoubleVector.zero(DOUBLES);
            for (int sample = lane; sample < block.padded; sample += TILE) {
                DoubleVector t = DoubleVector.fromArray(DOUBLES, ratios, sample);
                DoubleVector square = t.mul(t);
                DoubleVector series = square.mul(2.0 / 17).add(2.0 / 15);
                series = series.mul(square).add(2.0 / 13).mul(square).add(2.0 / 11);
                series = series.mul(square).add(2.0 / 9).mul(square).add(2.0 / 7);
                series = series.mul(square).add(2.0 / 5).mul(square).add(2.0 / 3);
                DoubleVector rate =
                        series.mul(square).add(2).mul(t).add(DoubleVector.fromArray(DOUBLES, octaveRates, sample));
                shares = shares.add(FloatVector.fromArray(HALF, block.floats, block.demandAt + sample)
                        .convertShape(F2D, DOUBLES, 0)
                        .div(rate.min(row.topNats)));
            }
            shares.intoArray(lanes, lane);
        }
        addLanesToLoad();
    }
}

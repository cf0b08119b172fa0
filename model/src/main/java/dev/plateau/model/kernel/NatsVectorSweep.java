package dev.plateau.model.kernel;

import static dev.plateau.model.kernel.NatsSweep.LN_2;
import static dev.plateau.model.kernel.NatsSweep.MANTISSA_BITS;
import static dev.plateau.model.kernel.NatsSweep.SQRT_HALF_BITS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link NatsSweep} on vector instructions, to the same bits. */
public final class NatsVectorSweep {
    public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > Block.TILE
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    /** A small whole number added to this float's bits is added to its value. */
    private static final float TWO_TO_23 = 1 << MANTISSA_BITS;

    private static final int TWO_TO_23_BITS = Float.floatToRawIntBits(TWO_TO_23);

    private NatsVectorSweep() {}

    /** The count must fill whole vectors. */
    public static void of(float[] sinrs, float[] nats, int count) {
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector sinr = FloatVector.fromArray(FLOATS, sinrs, at);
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
            series.add(octaves.mul(LN_2)).intoArray(nats, at);
        }
    }
}

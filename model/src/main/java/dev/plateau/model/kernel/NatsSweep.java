package dev.plateau.model.kernel;

/**
 * Shannon's ln(1 + S) in single precision, as e ln 2 + 2 atanh t. Here 2^e is the power of two nearest to 1 + S, and t =
 * (1 + S - 2^e) / (1 + S + 2^e). For e = 0 the numerator is S itself, so weak signals keep their precision.
 */
public final class NatsSweep {
    static final float LN_2 = (float) Math.log(2);
    static final int MANTISSA_BITS = 23;
    static final int SQRT_HALF_BITS = Float.floatToRawIntBits((float) Math.sqrt(0.5));

    private NatsSweep() {}

    public static float of(float sinr) {
        int exponent = (Float.floatToRawIntBits(sinr + 1) - SQRT_HALF_BITS) >> MANTISSA_BITS;
        float nearest = Float.intBitsToFloat((exponent + Float.MAX_EXPONENT) << MANTISSA_BITS);
        float t = (sinr - (nearest - 1)) / (sinr + (nearest + 1));
        float square = t * t;
        float series = (((square * (2f / 9) + 2f / 7) * square + 2f / 5) * square + 2f / 3) * square + 2;
        return series * t + exponent * LN_2;
    }
}

package dev.plateau.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An antenna's vertical pattern: its gain against that on its axis, by the angle under the axis. Immutable. */
public final class Beam {
    private static final int STEPS_PER_DEG = 8;
    private static final int REACH_DEG = 90;

    /** Streets scatter a beam, which fills its nulls up to about this share of the main lobe. */
    private static final double SCATTER = 0.02;

    private final double widthDeg;
    private final float[] gainsDb = new float[2 * REACH_DEG * STEPS_PER_DEG + 2];

    private Beam(double widthDeg, DoubleUnaryOperator gainDb) {
        this.widthDeg = widthDeg;
        for (int step = 0; step < gainsDb.length; step++) {
            gainsDb[step] = (float) Decibels.fromLinear(
                    Decibels.toLinear(gainDb.applyAsDouble((double) step / STEPS_PER_DEG - REACH_DEG)) + SCATTER);
        }
    }

    /** 3GPP's parabola (TR 36.814), for a beam that is this wide between its half-power points. */
    public static Beam ofWidth(double widthDeg) {
        if (!(widthDeg > 0 && widthDeg <= 2 * REACH_DEG)) {
            throw new IllegalArgumentException(
                    "a beam's width must be above 0 and at most 180 degrees, not " + widthDeg);
        }
        return new Beam(widthDeg, offDeg -> -12 * offDeg * offDeg / (widthDeg * widthDeg));
    }

    /** A vendor's pattern, which gives the gain in dB by the angle under its own axis. */
    public static Beam measured(DoubleUnaryOperator gainDb) {
        double widthDeg = IntStream.rangeClosed(-REACH_DEG * STEPS_PER_DEG, REACH_DEG * STEPS_PER_DEG)
                        .filter(step -> gainDb.applyAsDouble((double) step / STEPS_PER_DEG) >= -3)
                        .count()
                / (double) STEPS_PER_DEG;
        return new Beam(widthDeg, gainDb);
    }

    public double widthDeg() {
        return widthDeg;
    }

    public double gainDb(double offDeg) {
        double place = place(offDeg);
        int step = (int) place;
        return gainsDb[step] + (place - step) * (gainsDb[step + 1] - gainsDb[step]);
    }

    /** What a further tilt adds to the gain towards a point; 0 if its angle is not known. */
    public double shiftDb(double offDeg, double tiltDeg) {
        return tiltDeg == 0 || Double.isNaN(offDeg) ? 0 : gainDb(offDeg - tiltDeg) - gainDb(offDeg);
    }

    /** The rise of that for each degree more. */
    public double shiftSlopeDb(double offDeg, double tiltDeg) {
        int step = (int) place(offDeg - tiltDeg);
        return Double.isNaN(offDeg) ? 0 : (gainsDb[step] - gainsDb[step + 1]) * STEPS_PER_DEG;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Beam beam && Arrays.equals(gainsDb, beam.gainsDb);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(gainsDb);
    }

    private static double place(double offDeg) {
        return ((offDeg < -REACH_DEG ? -REACH_DEG : offDeg > REACH_DEG ? REACH_DEG : offDeg) + REACH_DEG)
                * STEPS_PER_DEG;
    }
}

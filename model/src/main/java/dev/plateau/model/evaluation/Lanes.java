package dev.plateau.model.evaluation;

import dev.plateau.model.RateCurve;
import dev.plateau.model.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/** Up to {@link #WIDTH} periods, side by side. Arrays have a row of {@code width} lanes for each cell. */
final class Lanes {
    /** The floats in a cache line, and in the widest vector. */
    static final int WIDTH = 16;

    /** Without a guess, loads start here. */
    private static final float USUAL_LOAD = 0.2f;

    final int width;
    final int used;
    final int[] periodNumbers;
    final int[] slots;
    final double[] idleShares;
    final float[] backgroundScales;
    final float[] scales;
    final float[] standingLoads;

    /** A row for each kind of sample. */
    final float[] kindWeights;

    /** The factors that make blurred borders give the loads of sharp ones. */
    final float[] corrections;

    final float[] loads;
    final float[] radiatedMw;

    /** The slope of the cost in what each cell radiates, as far as other cells have added to it since its last turn. */
    final float[] harms;

    private float[] keptLoads = {};
    private float[] keptHarms = {};

    Lanes(List<Demand.Period> periods, int width, RateCurve curve) {
        this.width = width;
        used = periods.size();
        periodNumbers = periods.stream().mapToInt(Demand.Period::number).toArray();
        slots = periods.stream().mapToInt(Demand.Period::slot).toArray();
        idleShares = periods.stream()
                .mapToDouble(period ->
                        period.variant().map(Demand.Variant::idleShare).orElse(curve.idleShare()))
                .toArray();
        double[] ones = Vectors.filled(periods.get(0).scales().length, 1);
        backgroundScales = rows(periods.stream()
                .map(period ->
                        period.variant().map(Demand.Variant::backgroundScales).orElse(ones))
                .toList());
        scales = rows(periods.stream().map(Demand.Period::scales).toList());
        float[] meanWeights =
                rows(periods.stream().map(Demand.Period::meanWeights).toList());
        for (int at = 0; at < scales.length; at++) {
            scales[at] = meanWeights[at] > 0 ? scales[at] / meanWeights[at] : 0;
        }
        standingLoads = rows(periods.stream().map(Demand.Period::standingLoads).toList());
        kindWeights = rows(periods.stream().map(Demand.Period::kindWeights).toList());
        corrections = new float[scales.length];
        Arrays.fill(corrections, 1);
        loads = new float[scales.length];
        Arrays.fill(loads, USUAL_LOAD);
        radiatedMw = new float[scales.length];
        harms = new float[scales.length];
    }

    /** A row of weights for each kind of entry: those of its kind of sample, in the slots in which it holds. */
    float[] weights(List<Assignment.Kind> kinds) {
        float[] weights = new float[kinds.size() * width];
        for (int row = 0; row < kinds.size(); row++) {
            Assignment.Kind kind = kinds.get(row);
            for (int lane = 0; lane < used; lane++) {
                weights[row * width + lane] =
                        (kind.slots() >>> slots[lane] & 1) * kindWeights[kind.ofSample() * width + lane];
            }
        }
        return weights;
    }

    /** Lays out one array for each period. */
    float[] rows(List<double[]> byPeriod) {
        int size = byPeriod.get(0).length;
        float[] rows = new float[size * width];
        for (int lane = 0; lane < used; lane++) {
            double[] values = byPeriod.get(lane);
            for (int row = 0; row < size; row++) {
                rows[row * width + lane] = (float) values[row];
            }
        }
        return rows;
    }

    double[] column(float[] rows, int lane) {
        double[] values = new double[rows.length / width];
        for (int row = 0; row < values.length; row++) {
            values[row] = rows[row * width + lane];
        }
        return values;
    }

    /** Remembers where iteration stands. */
    void keep() {
        if (keptLoads.length == 0) {
            keptLoads = new float[loads.length];
            keptHarms = new float[harms.length];
        }
        System.arraycopy(loads, 0, keptLoads, 0, loads.length);
        System.arraycopy(harms, 0, keptHarms, 0, harms.length);
    }

    void undo() {
        System.arraycopy(keptLoads, 0, loads, 0, keptLoads.length);
        System.arraycopy(keptHarms, 0, harms, 0, keptHarms.length);
    }
}

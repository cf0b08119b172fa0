package dev.plateau.solver.planning;

import dev.plateau.model.Decibels;
import dev.plateau.solver.planning.PlacedSamples.Square;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The mean levels in squares on the ground, for each carrier that serves there. Squares grow with the network, so its size is
 * bounded.
 *
 * @param anchor a cell, whose mast is {@code anchorColumn} squares east and {@code anchorRow} north of square 0's corner
 */
public record SampleMap(
        double sideM, int anchor, double anchorColumn, double anchorRow, List<Patch> before, List<Patch> after) {
    /** One step of the timing advance. */
    private static final double LEAST_SIDE_M = 80;

    private static final int MOST_SQUARES = 3000;

    /** Beyond this many, those with the fewest samples are left out. */
    private static final int MOST_PATCHES = 4 * MOST_SQUARES;

    /** Enough samples to tell how many squares all of them fill. */
    private static final int SURVEYED = 10 * MOST_SQUARES;

    /** One carrier's samples in one square. */
    public record Patch(int column, int row, String carrier, int samples, double rsrpDbm, double sinrDb) {}

    private record Key(Square square, String carrier) {}

    static SampleMap of(PlacedSamples samples) {
        int[] placed = samples.placed().toArray();
        double sideM = LEAST_SIDE_M;
        while (squaresFilled(samples, placed, sideM) > MOST_SQUARES) {
            sideM *= Math.sqrt(2);
        }
        int anchor = samples.homes[placed[0]];
        Square origin = samples.square(placed[0], sideM);
        return new SampleMap(
                sideM,
                anchor,
                samples.ground.eastM(anchor) / sideM - origin.column(),
                samples.ground.northM(anchor) / sideM - origin.row(),
                patches(samples, placed, samples.before, sideM),
                patches(samples, placed, samples.after, sideM));
    }

    private static long squaresFilled(PlacedSamples samples, int[] placed, double sideM) {
        int stride = 1 + placed.length / SURVEYED;
        return IntStream.iterate(0, at -> at < placed.length, at -> at + stride)
                .mapToObj(at -> samples.square(placed[at], sideM))
                .distinct()
                .count();
    }

    private static List<Patch> patches(PlacedSamples samples, int[] placed, Coverage.Side side, double sideM) {
        Map<Key, double[]> sums = new LinkedHashMap<>();
        for (int sample : placed) {
            if (side.serving[sample] >= 0) {
                String carrier = samples.model
                        .demand
                        .network()
                        .cell(side.serving[sample])
                        .carrier();
                double[] sum =
                        sums.computeIfAbsent(new Key(samples.square(sample, sideM), carrier), key -> new double[3]);
                sum[0]++;
                sum[1] += Decibels.fromLinear(side.rsrpMw[sample]);
                sum[2] += Decibels.fromLinear(side.sinr[sample]);
            }
        }
        Square origin = samples.square(placed[0], sideM);
        return sums.entrySet().stream()
                .map(entry -> {
                    Square square = entry.getKey().square;
                    double[] sum = entry.getValue();
                    return new Patch(
                            square.column() - origin.column(),
                            square.row() - origin.row(),
                            entry.getKey().carrier,
                            (int) sum[0],
                            sum[1] / sum[0],
                            sum[2] / sum[0]);
                })
                .sorted(Comparator.comparingInt(patch -> -patch.samples))
                .limit(MOST_PATCHES)
                .toList();
    }
}

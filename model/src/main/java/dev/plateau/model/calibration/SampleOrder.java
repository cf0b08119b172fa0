package dev.plateau.model.calibration;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.Sighting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A network whose samples are sorted by what they hold, so that nothing fitted to them depends on the order of rows in a
 * file. Internal.
 */
public record SampleOrder(Network network, @Nullable Periods periods, Sighting.Table sightings) {
    private record Sample(double demandKbps, int[] cells, float[] gains, double totalGain, long time, Sighting seen) {}

    private static final Comparator<Sample> ORDER = Comparator.comparingDouble((Sample sample) -> sample.gains[0])
            .thenComparingDouble(Sample::totalGain)
            .thenComparingDouble(Sample::demandKbps)
            .thenComparingLong(Sample::time)
            .thenComparingDouble(sample -> sample.seen.distanceM());

    /** Each of a cell's samples comes so many times in a row, and they share its demand. */
    public static SampleOrder of(
            Network network,
            @Nullable Periods periods,
            Sighting.Table sightings,
            IntUnaryOperator copies,
            int threads) {
        long[][] times = new long[network.cellCount()][];
        Sighting[][] seen = new Sighting[times.length][];
        Network sorted = network.withSamples(
                threads,
                batch -> Arrays.setAll(times, cell -> {
                    int each = copies.applyAsInt(cell);
                    List<Sample> samples = new ArrayList<>();
                    network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                        double total = 0;
                        for (int link = 0; link < count; link++) {
                            total += gains[link];
                        }
                        long time = periods == null ? Periods.NO_TIME : periods.sampleTime(cell, samples.size() / each);

                        samples.addAll(Collections.nCopies(
                                each,
                                new Sample(
                                        demandKbps / each,
                                        Arrays.copyOf(cells, count),
                                        Arrays.copyOf(gains, count),
                                        total,
                                        time,
                                        sightings.of(cell, samples.size() / each))));
                    });
                    samples.sort(ORDER);
                    seen[cell] = samples.stream().map(Sample::seen).toArray(Sighting[]::new);
                    samples.forEach(
                            sample -> batch.add(sample.demandKbps, sample.cells, sample.gains, 0, sample.cells.length));
                    return samples.stream().mapToLong(Sample::time).toArray();
                }));
        return new SampleOrder(
                sorted, periods == null ? null : periods.withSampleTimes(times), (cell, sample) -> seen[cell][sample]);
    }
}

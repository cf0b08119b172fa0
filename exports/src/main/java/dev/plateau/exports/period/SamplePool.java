package dev.plateau.exports.period;

import dev.plateau.casefile.ReportPlace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A fair draw of one cell's samples: those with the lowest hashes. The draw is the same in whatever order files come,
 * and however often. Samples lie in flat arrays, which are thinned whenever they hold a quarter too many.
 */
public final class SamplePool {
    private final int capacity;
    private final Map<String, Offered> offeredByFile = new HashMap<>(2);

    private int size;
    private long[] draws = new long[0];
    private long[] epochSeconds = new long[0];
    private float[] demandKbps = new float[0];
    private ReportPlace[] places = new ReportPlace[0];
    private int[] firstLink = new int[1];
    private int[] cells = new int[0];
    private float[] rsrpDbm = new float[0];

    /** No sample with this draw or a higher one can be among those kept. */
    private long threshold = Long.MAX_VALUE;

    private boolean thinnedSinceAdding = true;

    private static final class Offered {
        private long samples;
        private double demandKbps;
    }

    SamplePool(int capacity) {
        this.capacity = capacity;
    }

    public synchronized int size() {
        thin();
        return size;
    }

    /** In the order of their draws. */
    public synchronized List<Sample> samples() {
        return IntStream.range(0, size())
                .mapToObj(this::sample)
                .sorted(Comparator.comparingLong(Sample::draw))
                .toList();
    }

    public synchronized boolean anyPlace(Predicate<ReportPlace> test) {
        int kept = size();
        return Arrays.stream(places, 0, kept).anyMatch(test);
    }

    /** How many samples the draw left out. */
    public long thinned() {
        long offered =
                offeredByFile.values().stream().mapToLong(file -> file.samples).sum();
        return size() < capacity ? 0 : Math.max(0, offered - size);
    }

    /** The factor that gives the kept samples the demand of all; NaN if any sample's demand is not known. */
    public synchronized double demandScale() {
        double keptKbps =
                IntStream.range(0, size()).mapToDouble(n -> demandKbps[n]).sum();
        double allKbps = offeredByFile.values().stream()
                .mapToDouble(offered -> offered.demandKbps)
                .sum();
        if (Double.isNaN(keptKbps + allKbps)) {
            return Double.NaN;
        }
        return thinned() == 0 || keptKbps == 0 ? 1 : allKbps / keptKbps;
    }

    void offer(String file, Sample sample) {
        Offered offered = offeredByFile.computeIfAbsent(file, key -> new Offered());
        offered.samples++;
        offered.demandKbps += sample.demandKbps();
        keep(sample);
    }

    /** A file that grew and was read again replaces its earlier totals. */
    SamplePool take(SamplePool other) {
        offeredByFile.putAll(other.offeredByFile);
        for (int n = 0; n < other.size; n++) {
            if (other.draws[n] < threshold) {
                keep(other.sample(n));
            }
        }
        return this;
    }

    private Sample sample(int n) {
        return new Sample(
                draws[n],
                epochSeconds[n],
                demandKbps[n],
                places[n],
                Arrays.copyOfRange(cells, firstLink[n], firstLink[n + 1]),
                Arrays.copyOfRange(rsrpDbm, firstLink[n], firstLink[n + 1]));
    }

    private void keep(Sample sample) {
        if (sample.draw() >= threshold) {
            return;
        }
        int room = capacity + capacity / 4 + 1;
        int links = sample.cells().length;
        if (size == draws.length) {
            int longer = Math.min(room, 2 * size + 4);
            draws = Arrays.copyOf(draws, longer);
            epochSeconds = Arrays.copyOf(epochSeconds, longer);
            demandKbps = Arrays.copyOf(demandKbps, longer);
            places = Arrays.copyOf(places, longer);
            firstLink = Arrays.copyOf(firstLink, longer + 1);
        }
        int end = firstLink[size] + links;
        if (end > cells.length) {
            // Enough for as many samples as there is room for, at the present number of links to each.
            int longer = Math.max(end + end / 16, (int) ((long) end * draws.length / (size + 1)));
            cells = Arrays.copyOf(cells, longer);
            rsrpDbm = Arrays.copyOf(rsrpDbm, longer);
        }
        System.arraycopy(sample.cells(), 0, cells, firstLink[size], links);
        System.arraycopy(sample.rsrpDbm(), 0, rsrpDbm, firstLink[size], links);
        draws[size] = sample.draw();
        epochSeconds[size] = sample.epochSecond();
        demandKbps[size] = sample.demandKbps();
        places[size] = sample.place();
        firstLink[++size] = end;
        thinnedSinceAdding = false;
        if (size == room) {
            thin();
        }
    }

    /** Keeps the first sample of each of the lowest draws. */
    private void thin() {
        if (thinnedSinceAdding) {
            return;
        }
        long[] lowest = Arrays.copyOf(draws, size);
        Arrays.sort(lowest);
        int distinct = 0;
        Set<Long> repeated = new HashSet<>();
        for (int n = 0; n < size; n++) {
            if (n > 0 && lowest[n] == lowest[distinct - 1]) {
                repeated.add(lowest[n]);
            } else if (distinct < capacity) {
                lowest[distinct++] = lowest[n];
            }
        }
        Set<Long> taken = new HashSet<>();
        int kept = 0;
        for (int n = 0, from = 0; n < size; n++) {
            int to = firstLink[n + 1];
            if (draws[n] <= lowest[distinct - 1]
                    && (repeated.isEmpty() || !repeated.contains(draws[n]) || taken.add(draws[n]))) {
                System.arraycopy(cells, from, cells, firstLink[kept], to - from);
                System.arraycopy(rsrpDbm, from, rsrpDbm, firstLink[kept], to - from);
                draws[kept] = draws[n];
                epochSeconds[kept] = epochSeconds[n];
                demandKbps[kept] = demandKbps[n];
                places[kept] = places[n];
                firstLink[kept + 1] = firstLink[kept] + to - from;
                kept++;
            }
            from = to;
        }
        size = kept;
        threshold = kept == capacity ? lowest[kept - 1] : Long.MAX_VALUE;
        thinnedSinceAdding = true;
    }
}

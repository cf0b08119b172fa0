package dev.plateau.adapter.o1.period;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A fair draw of one cell's samples: those with the lowest hashes. The draw is the same in whatever order files come,
 * and however often.
 */
public final class SamplePool {
    private final int capacity;
    private final NavigableSet<Sample> kept = new TreeSet<>(Comparator.comparingLong(Sample::draw));
    private final Map<String, Offered> offeredByFile = new HashMap<>(2);

    private static final class Offered {
        private long samples;
        private double demandKbps;
    }

    SamplePool(int capacity) {
        this.capacity = capacity;
    }

    public Collection<Sample> samples() {
        return Collections.unmodifiableSet(kept);
    }

    /** How many samples the draw left out. */
    public long thinned() {
        return kept.size() < capacity
                ? 0
                : Math.max(
                        0,
                        offeredByFile.values().stream()
                                        .mapToLong(offered -> offered.samples)
                                        .sum()
                                - kept.size());
    }

    /** The factor that gives the kept samples the demand of all; NaN if any sample's demand is not known. */
    public double demandScale() {
        double keptKbps = kept.stream().mapToDouble(Sample::demandKbps).sum();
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
    void take(SamplePool other) {
        offeredByFile.putAll(other.offeredByFile);
        other.kept.forEach(this::keep);
    }

    private void keep(Sample sample) {
        if ((kept.size() < capacity || sample.draw() < kept.last().draw())
                && kept.add(sample)
                && kept.size() > capacity) {
            kept.pollLast();
        }
    }
}

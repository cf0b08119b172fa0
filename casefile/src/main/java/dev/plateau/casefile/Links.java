package dev.plateau.casefile;

import dev.plateau.model.Periods;
import java.util.Arrays;

/** Links as they were read, before they are gathered into samples: one array for each column. */
final class Links {
    /** The cell of a row that names none, and has no level either. */
    static final int NO_CELL = -1;

    int size;
    int[] samples = new int[0];
    int[] cells = new int[0];
    /** Linear; NaN where the level is missing. */
    float[] gains = new float[0];
    /** NaN where none is given. */
    float[] demandsKbps = new float[0];

    boolean[] serving = new boolean[0];
    int[] lines = new int[0];
    /** Seconds since 1970, or {@link Periods#NO_TIME}. Empty unless the file has times. */
    private long[] times = new long[0];

    /** Empty unless the file has places. */
    private ReportPlace[] places = new ReportPlace[0];

    void add(int sample, int cell, float gain, float demandKbps, boolean serves, int line) {
        if (size == samples.length) {
            grow();
        }
        samples[size] = sample;
        cells[size] = cell;
        gains[size] = gain;
        demandsKbps[size] = demandKbps;
        serving[size] = serves;
        lines[size++] = line;
    }

    /** Says that the link that was last added tells nothing of its sample's time or place. */
    void clearLastOrigin() {
        if (hasTimes()) {
            setLastTime(Periods.NO_TIME);
        }
        if (places.length > 0) {
            setLastPlace(ReportPlace.UNKNOWN);
        }
    }

    void setLastPlace(ReportPlace place) {
        if (places.length < samples.length) {
            places = Arrays.copyOf(places, samples.length);
        }
        places[size - 1] = place;
    }

    /** That on a sample's serving row, with what it lacks from the first of its rows that has it. */
    ReportPlace placeOf(int servingLink, int from, int to) {
        if (places.length == 0) {
            return ReportPlace.UNKNOWN;
        }
        ReportPlace place = places[servingLink];
        for (int link = from; link < to; link++) {
            place = place.or(places[link]);
        }
        return place;
    }

    void setLastTime(long epochSecond) {
        if (times.length < samples.length) {
            times = Arrays.copyOf(times, samples.length);
        }
        times[size - 1] = epochSecond;
    }

    boolean hasTimes() {
        return times.length > 0;
    }

    /** The time on a sample's serving row, or else on the first of its rows that has one. */
    long timeOf(int servingLink, int from, int to) {
        long time = times[servingLink];
        for (int link = from; link < to && time == Periods.NO_TIME; link++) {
            time = times[link];
        }
        return time;
    }

    /** Brings each sample's links together, in their own order, and the samples into the order of their numbers. */
    void sortBySample(int sampleCount) {
        if (isSorted()) {
            return;
        }
        int[] starts = new int[sampleCount + 1];
        for (int link = 0; link < size; link++) {
            starts[samples[link] + 1]++;
        }
        for (int sample = 0; sample < sampleCount; sample++) {
            starts[sample + 1] += starts[sample];
        }
        int[] order = new int[size];
        for (int link = 0; link < size; link++) {
            order[starts[samples[link]]++] = link;
        }
        samples = pick(samples, order);
        cells = pick(cells, order);
        gains = pick(gains, order);
        demandsKbps = pick(demandsKbps, order);
        serving = pick(serving, order);
        lines = pick(lines, order);
        if (places.length > 0) {
            ReportPlace[] unsorted = places;
            places = Arrays.stream(order).mapToObj(link -> unsorted[link]).toArray(ReportPlace[]::new);
        }
        if (hasTimes()) {
            long[] unsorted = times;
            times = Arrays.stream(order).mapToLong(link -> unsorted[link]).toArray();
        }
    }

    /** In a sorted list, the end of the sample that starts at this link. */
    int endOfSample(int first) {
        int end = first + 1;
        while (end < size && samples[end] == samples[first]) {
            end++;
        }
        return end;
    }

    private boolean isSorted() {
        for (int link = 1; link < size; link++) {
            if (samples[link] < samples[link - 1]) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        int capacity = (int) Math.min(size * 3L / 2 + 16, Integer.MAX_VALUE - 8);
        samples = Arrays.copyOf(samples, capacity);
        cells = Arrays.copyOf(cells, capacity);
        gains = Arrays.copyOf(gains, capacity);
        demandsKbps = Arrays.copyOf(demandsKbps, capacity);
        serving = Arrays.copyOf(serving, capacity);
        lines = Arrays.copyOf(lines, capacity);
    }

    private static int[] pick(int[] values, int[] order) {
        int[] picked = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            picked[place] = values[order[place]];
        }
        return picked;
    }

    private static float[] pick(float[] values, int[] order) {
        float[] picked = new float[order.length];
        for (int place = 0; place < order.length; place++) {
            picked[place] = values[order[place]];
        }
        return picked;
    }

    private static boolean[] pick(boolean[] values, int[] order) {
        boolean[] picked = new boolean[order.length];
        for (int place = 0; place < order.length; place++) {
            picked[place] = values[order[place]];
        }
        return picked;
    }
}

package dev.plateau.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Some of the borders between cells, each as the two cells in either order. Immutable. */
public final class Pairs {
    /** Both directions of each, ascending. */
    private final long[] keys;

    /** By cell, up to the last that has any, where its keys start. */
    private final int[] starts;

    private Pairs(LongStream all) {
        keys = all.sorted().distinct().toArray();
        starts = new int[keys.length == 0 ? 1 : (int) (keys[keys.length - 1] / Network.MAX_CELLS) + 2];
        for (long key : keys) {
            starts[(int) (key / Network.MAX_CELLS) + 1]++;
        }
        for (int cell = 1; cell < starts.length; cell++) {
            starts[cell] += starts[cell - 1];
        }
    }

    /** Takes the indices of each border's two cells. */
    public static Pairs of(Collection<int[]> borders) {
        return new Pairs(borders.stream()
                .flatMapToLong(pair -> LongStream.of(key(pair[0], pair[1]), key(pair[1], pair[0]))));
    }

    /** Pairs that join only their first cell to their second, each given as its {@link #key}. */
    public static Pairs oneWay(LongStream keys) {
        return new Pairs(keys);
    }

    /** A number for two cells in this order. */
    public static long key(int cell, int other) {
        return (long) cell * Network.MAX_CELLS + other;
    }

    public int count() {
        return keys.length / 2;
    }

    public boolean joins(int cell, int other) {
        return Arrays.binarySearch(keys, firstFrom(cell), firstFrom(cell + 1), key(cell, other)) >= 0;
    }

    /** The cells with which this one is paired, ascending. */
    public int[] partners(int cell) {
        return Arrays.stream(keys, firstFrom(cell), firstFrom(cell + 1))
                .mapToInt(key -> (int) (key % Network.MAX_CELLS))
                .toArray();
    }

    /** The borders between these cells, in their places. */
    public Pairs select(int[] cells) {
        Map<Integer, Integer> placeOf = new HashMap<>();
        IntStream.range(0, cells.length).forEach(place -> placeOf.putIfAbsent(cells[place], place));
        return of(placeOf.entrySet().stream()
                .flatMap(own -> Arrays.stream(partners(own.getKey()))
                        .mapToObj(other -> new int[] {own.getValue(), placeOf.getOrDefault(other, -1)}))
                .filter(border -> border[1] >= 0)
                .toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pairs pairs && Arrays.equals(keys, pairs.keys);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(keys);
    }

    private int firstFrom(int cell) {
        return starts[Math.min(cell, starts.length - 1)];
    }
}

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

    private Pairs(long[] keys) {
        this.keys = keys;
    }

    /** Takes the indices of each border's two cells. */
    public static Pairs of(Collection<int[]> borders) {
        return new Pairs(borders.stream()
                .flatMapToLong(pair -> LongStream.of(key(pair[0], pair[1]), key(pair[1], pair[0])))
                .sorted()
                .distinct()
                .toArray());
    }

    public int count() {
        return keys.length / 2;
    }

    public boolean joins(int cell, int other) {
        return Arrays.binarySearch(keys, key(cell, other)) >= 0;
    }

    /** The cells with which this one is paired, ascending. */
    public int[] partners(int cell) {
        return Arrays.stream(keys, firstFrom(cell), firstFrom(cell + 1))
                .mapToInt(key -> (int) key)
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
        int place = Arrays.binarySearch(keys, key(cell, 0));
        return place >= 0 ? place : -place - 1;
    }

    private static long key(int cell, int other) {
        return (long) cell << Integer.SIZE | other;
    }
}

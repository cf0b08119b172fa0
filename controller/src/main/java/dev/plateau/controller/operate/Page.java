package dev.plateau.controller.operate;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A run of items, newest first.
 *
 * @param next the {@code before} that gives the following page; null on the last
 */
public record Page<T>(List<T> items, @Nullable Long next) {
    /** The {@code before} of a first page. */
    public static final long NEWEST = Long.MAX_VALUE;

    /** A larger limit counts as this. */
    public static final int MAX_ITEMS = 10_000;

    static <T> Page<T> of(int limit, IntFunction<List<T>> fetch, ToLongFunction<T> key) {
        int size = Math.max(1, Math.min(limit, MAX_ITEMS));
        List<T> found = fetch.apply(size + 1);
        return found.size() <= size
                ? new Page<>(found, null)
                : new Page<>(List.copyOf(found.subList(0, size)), key.applyAsLong(found.get(size - 1)));
    }
}

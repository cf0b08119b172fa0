package dev.plateau.controller.web;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** A token bucket for each key, which holds two seconds' worth. The keys unused for longest are forgotten. */
final class RateLimit {
    private static final int MAX_KEYS = 10_000;
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final long BURST_NANOS = 2 * SECOND_NANOS;

    private final long costNanos;
    private final LongSupplier nanoTime;
    /** When each key's bucket will be full again. */
    private final Map<String, Long> fullAt = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Long> eldest) {
            return size() > MAX_KEYS;
        }
    };

    RateLimit(int perSecond, LongSupplier nanoTime) {
        costNanos = SECOND_NANOS / perSecond;
        this.nanoTime = nanoTime;
    }

    synchronized boolean allows(String key) {
        long now = nanoTime.getAsLong();
        long owedNanos = Math.max(0, fullAt.getOrDefault(key, now) - now) + costNanos;
        if (owedNanos > BURST_NANOS) {
            return false;
        }
        fullAt.put(key, now + owedNanos);
        return true;
    }
}

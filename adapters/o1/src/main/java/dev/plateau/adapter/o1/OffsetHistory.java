package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.output.KnobAddress;
import dev.plateau.exports.format.TimeSpan;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** When each cell's offsets were seen to change, so that a period can be told whether it mixes two settings. */
final class OffsetHistory {
    private static final int KEPT_CHANGES = 16;

    private record Sighting(int offsetDb, Instant time) {}

    /** A change came after the old value was last seen, and no later than the new one was first seen. */
    private record Window(Instant after, Instant by) {}

    private final Map<KnobAddress, Sighting> latest = new HashMap<>();
    private final Map<String, Deque<Window>> windows = new HashMap<>();

    /** The reading was asked for at {@code from} and had come by {@code to}. */
    synchronized void saw(KnobAddress relation, int offsetDb, Instant from, Instant to) {
        Sighting before = latest.get(relation);
        if (before != null && from.isBefore(before.time)) {
            // A slow read that a later one overtook says nothing new.
            return;
        }
        latest.put(relation, new Sighting(offsetDb, from));
        if (before != null && before.offsetDb != offsetDb) {
            Deque<Window> known = windows.computeIfAbsent(relation.cell(), cell -> new ArrayDeque<>());
            Window window = new Window(before.time, to);
            if (!known.contains(window)) {
                known.add(window);
            }
            if (known.size() > KEPT_CHANGES) {
                known.removeFirst();
            }
        }
    }

    synchronized Set<String> changedDuring(TimeSpan period) {
        return windows.entrySet().stream()
                .filter(cell -> cell.getValue().stream()
                        .anyMatch(window -> window.after.isBefore(period.end()) && window.by.isAfter(period.start())))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}

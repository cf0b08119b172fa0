package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.exports.format.TimeSpan;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The values that read-back has shown, so that a period can be told which was in force while it was measured. */
final class ValueHistory {
    private static final int MAX_SPELLS = 64;

    /** The value at the end of a period, and whether another may have been in force for part of it. */
    record InForce(double value, boolean changed) {}

    /** The first and last times at which a value was seen, with no other between them. */
    private record Spell(double value, Instant firstSeen, Instant lastSeen) {}

    private final Map<ObjectAddress, Deque<Spell>> spells = new HashMap<>();

    /** The reading was asked for at {@code from} and had come by {@code to}. */
    synchronized void saw(ObjectAddress address, double value, Instant from, Instant to) {
        Deque<Spell> known = spells.computeIfAbsent(address, key -> new ArrayDeque<>(2));
        Spell last = known.peekLast();
        if (last != null && from.isBefore(last.firstSeen)) {
            // A slow read that a later one overtook says nothing new.
            return;
        }
        if (last != null && last.value == value) {
            known.removeLast();
            known.add(new Spell(value, last.firstSeen, from.isAfter(last.lastSeen) ? from : last.lastSeen));
        } else {
            known.add(new Spell(value, to, from));
        }
        if (known.size() > MAX_SPELLS) {
            known.removeFirst();
        }
    }

    /** Empty until the address has been read since the period ended. The first value seen is taken to have held before. */
    synchronized Optional<InForce> during(ObjectAddress address, TimeSpan period) {
        return spells.getOrDefault(address, new ArrayDeque<>()).stream()
                .filter(spell -> !spell.lastSeen.isBefore(period.end()))
                .findFirst()
                .map(spell -> new InForce(spell.value, changedDuring(address, period)));
    }

    /** A change came after the old value was last seen, and no later than the new one was first seen. */
    synchronized boolean changedDuring(ObjectAddress address, TimeSpan period) {
        Spell before = null;
        for (Spell spell : spells.getOrDefault(address, new ArrayDeque<>())) {
            if (before != null && before.lastSeen.isBefore(period.end()) && spell.firstSeen.isAfter(period.start())) {
                return true;
            }
            before = spell;
        }
        return false;
    }
}

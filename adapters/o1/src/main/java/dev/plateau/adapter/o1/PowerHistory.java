package dev.plateau.adapter.o1;

import dev.plateau.exports.format.TimeSpan;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The powers that read-back has shown, so that a period can be told which was in force while it was measured. */
final class PowerHistory {
    private static final int MAX_SPELLS = 64;

    /** The power at the end of a period, and whether another may have been in force for part of it. */
    record InForce(double powerDbm, boolean changed) {}

    /** The first and last times at which a power was seen, with no other between them. */
    private record Spell(double powerDbm, Instant firstSeen, Instant lastSeen) {}

    private final Map<String, Deque<Spell>> spells = new HashMap<>();

    /** The reading was asked for at {@code from} and had come by {@code to}. */
    synchronized void saw(String cell, double powerDbm, Instant from, Instant to) {
        Deque<Spell> known = spells.computeIfAbsent(cell, key -> new ArrayDeque<>());
        Spell last = known.peekLast();
        if (last != null && from.isBefore(last.firstSeen)) {
            // A slow read that a later one overtook says nothing new.
            return;
        }
        if (last != null && last.powerDbm == powerDbm) {
            known.removeLast();
            known.add(new Spell(powerDbm, last.firstSeen, from.isAfter(last.lastSeen) ? from : last.lastSeen));
        } else {
            known.add(new Spell(powerDbm, to, from));
        }
        if (known.size() > MAX_SPELLS) {
            known.removeFirst();
        }
    }

    /** Empty until the cell has been read since the period ended. The first power seen is taken to have held before. */
    synchronized Optional<InForce> during(String cell, TimeSpan period) {
        Spell before = null;
        boolean changed = false;
        for (Spell spell : spells.getOrDefault(cell, new ArrayDeque<>())) {
            // The change into this spell came after the one before was last seen, and before this one was first seen.
            changed |= before != null && spell.firstSeen.isAfter(period.start());
            if (!spell.lastSeen.isBefore(period.end())) {
                return Optional.of(new InForce(spell.powerDbm, changed));
            }
            before = spell;
        }
        return Optional.empty();
    }
}

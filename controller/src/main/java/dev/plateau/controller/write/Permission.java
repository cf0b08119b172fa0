package dev.plateau.controller.write;

import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.store.Tables;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What operators allow a domain to write at one moment. */
public final class Permission {
    private final Control control;
    private final boolean frozen;
    private final Set<String> own;
    private final Predicate<String> excluded;

    Permission(Tables tables, Config config, DomainConfig domain, List<WriteRecord> writes, Instant now) {
        control = tables.controls(domain).get();
        frozen = CalendarEntry.freezeAmong(tables.calendar(domain.name()).inForce(now))
                .isPresent();
        Set<String> ends =
                writes.stream().flatMap(write -> write.ends().stream()).collect(Collectors.toSet());
        own = tables.cells(domain.name()).among(ends);
        Predicate<String> found = exclusions(tables, domain, now);
        // After a split, the far end of a relation is another domain's to exclude.
        if (!own.containsAll(ends)) {
            for (DomainConfig other : config.domains()) {
                found = found.or(exclusions(tables, other, now)
                        .and(tables.cells(other.name()).among(ends)::contains)
                        .and(Predicate.not(own::contains)));
            }
        }
        excluded = found;
    }

    /** Why the write may not be sent; empty if it may. */
    Optional<String> objection(WriteRecord write) {
        if (!own.contains(write.cell())) {
            return Optional.of("its cell has passed to another domain");
        }
        if (write.purpose() == Purpose.WAKE
                || (write.purpose() == Purpose.RESTORE && control.allows(Purpose.RESTORE))) {
            return Optional.empty();
        }
        if (!control.allows(waits(write) ? Purpose.ROLLBACK : write.purpose())) {
            return Optional.of(
                    control.paused() || write.purpose() == Purpose.RESTORE
                            ? "the domain was paused"
                            : "the domain went into shadow mode");
        }
        if (frozen && !write.isOwed()) {
            return Optional.of("the domain was frozen");
        }
        return write.ends().stream().anyMatch(excluded) ? Optional.of("the cell was excluded") : Optional.empty();
    }

    /**
     * Whether an objection only puts the write off. It ends a plan, and a restore too, but for that one's relations: they
     * may be left half done, and their cells count as back already.
     */
    static boolean waits(WriteRecord write) {
        return write.isOwed()
                && (write.purpose() != Purpose.RESTORE || write.ends().size() > 1);
    }

    /** The cells that an operator, the calendar or the configuration excludes. */
    public static Predicate<String> exclusions(Tables tables, DomainConfig domain, Instant now) {
        return CalendarEntry.selectorOf(tables.calendar(domain.name()).inForce(now), CalendarEntry.Kind.EXCLUSION)
                .or(tables.holds(domain.name()).cells(Hold.Kind.EXCLUDED)::contains)
                .or(domain.excluded()::contains);
    }
}

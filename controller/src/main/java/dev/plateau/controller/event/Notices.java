package dev.plateau.controller.event;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.store.Audit;
import dev.plateau.controller.store.Tables;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts what the loop does to cells on the record, and tells listeners. */
public final class Notices {
    private final DomainConfig domain;
    private final Events events;
    private final DomainClock clock;

    @Inject
    public Notices(DomainConfig domain, Events events, DomainClock clock) {
        this.domain = domain;
        this.events = events;
        this.clock = clock;
    }

    public void forwardTo(Consumer<Event> listener) {
        events.listenTo(domain.name(), listener);
    }

    public Hold hold(String cell, Hold.Kind kind, String reason, @Nullable Instant expiresAt) {
        return new Hold(cell, kind, reason, Audit.CONTROLLER, clock.instant(), expiresAt);
    }

    public Hold quarantine(String cell, String reason, Instant adapterTime) {
        return hold(
                cell,
                Hold.Kind.QUARANTINED,
                reason,
                adapterTime.plus(domain.policy().verify().quarantine()));
    }

    /** Places holds of one kind, with one event for them all. */
    public void place(Tables tables, List<Hold> holds) {
        tables.holds(domain.name()).place(holds);
        holds.forEach(hold -> audit(tables, kindOf(hold).name().toLowerCase(Locale.ROOT), hold.cell(), hold.reason()));
        if (!holds.isEmpty()) {
            Hold first = holds.get(0);
            String others = holds.size() > 1 ? " (and " + (holds.size() - 1) + " more cells)" : "";
            publish(
                    tables,
                    kindOf(first),
                    first.cell() + ": " + first.reason() + others,
                    holds.stream().map(Hold::cell).toList(),
                    null);
        }
    }

    /** Makes the live proposal stale. Whoever approved it expects a write, so that goes on the record. */
    public void withdrawProposal(Tables tables, String why) {
        long approved = tables.proposals(domain.name()).approvedNumber();
        if (approved > 0) {
            audit(tables, "lapse", null, "Approved proposal " + approved + " was not written. " + why);
        }
        tables.proposals(domain.name()).withdraw(why);
    }

    public void audit(Tables tables, String action, @Nullable String cell, String detail) {
        tables.audit().add(clock.instant(), Audit.CONTROLLER, domain.name(), action, cell, detail);
    }

    public void publish(Event.Kind kind, String message, List<String> cells, @Nullable CycleRecord cycle) {
        events.publish(new Event(kind, domain.name(), clock.instant(), message, cells, cycle));
    }

    /** As the other, and the event is stored if and only if the transaction commits. */
    public void publish(
            Tables tables, Event.Kind kind, String message, List<String> cells, @Nullable CycleRecord cycle) {
        events.publish(tables, new Event(kind, domain.name(), clock.instant(), message, cells, cycle));
    }

    private static Event.Kind kindOf(Hold hold) {
        return hold.kind() == Hold.Kind.YIELDED ? Event.Kind.YIELD : Event.Kind.QUARANTINE;
    }
}

package dev.plateau.controller.operate;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Pause;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.store.Calendar;
import dev.plateau.controller.store.Controls;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Holds;
import dev.plateau.controller.store.Proposals;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.week.Week;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One actor's actions on one domain. Each is one transaction with its audit entry, and the replica that runs the domain
 * acts on it. One that cannot be done throws {@link OperationException} and changes nothing.
 */
public final class DomainActions {
    private static final int MAX_CALENDAR_ENTRIES = 1000;
    private static final int MAX_JOINED_LENGTH = 2000;

    private final DomainConfig domain;
    private final String actor;
    private final Store store;
    private final Clock clock;

    DomainActions(DomainConfig domain, String actor, Store store, Clock clock) {
        this.domain = domain;
        this.actor = actor;
        this.store = store;
        this.clock = clock;
    }

    /** Accepts an open proposal, which is written within a second unless it has gone stale or no change window is open. */
    public void approve(long proposal) {
        act("approve", null, "proposal " + proposal, tables -> {
            CalendarEntry.freezeAmong(tables.calendar(domain.name()).inForce(now(tables)))
                    .ifPresent(freeze -> {
                        throw new OperationException(OperationException.Kind.CONFLICT, freeze);
                    });
            decide(tables, proposal, proposals -> proposals.approve(proposal, actor));
        });
    }

    /** Turns down a proposal that has not been written. The next cycle may make another. */
    public void reject(long proposal) {
        act(
                "reject",
                null,
                "proposal " + proposal,
                tables -> decide(tables, proposal, proposals -> proposals.reject(proposal, actor)));
    }

    /** Stops all writes, rollbacks and a restore included. Only a request that is already on the wire can still land. */
    public void pause(String reason) {
        act("pause", null, reason, tables -> {
            Controls controls = tables.controls(domain);
            boolean stopsRestore = controls.get().restoration() != Control.Restoration.NONE;
            pause(tables, reason);
            if (stopsRestore) {
                controls.saveRestoreReport(stoppedRestore(tables));
                tables.audit()
                        .add(
                                now(tables),
                                actor,
                                domain.name(),
                                "stop-restore",
                                null,
                                "the pause ended a restore that was under way");
            }
        });
    }

    public void pause() {
        pause("");
    }

    public void resume() {
        act("resume", null, "", tables -> tables.controls(domain).resume());
    }

    /** Pauses the domain and returns its cells to baseline, in any mode. {@link DomainStatus#restoring} shows the progress. */
    public void restore(boolean yieldedToo) {
        act("restore", null, yieldedToo ? "yielded cells too" : "", tables -> {
            pause(tables, tables.controls(domain).get().paused() ? "" : "restore");
            tables.controls(domain).requestRestore(yieldedToo);
        });
    }

    /** Leaves alone the cells that someone else changed. */
    public void restore() {
        restore(false);
    }

    /** The mode holds until it is set again, or the configured one is edited. */
    public void setMode(Mode mode) {
        act("mode", null, mode.name().toLowerCase(Locale.ROOT), tables -> {
            tables.controls(domain).setMode(mode);
            if (mode != Mode.APPROVE) {
                tables.proposals(domain.name()).withdraw(actor + " changed the mode.");
            }
        });
    }

    /** Holds a cell at its present power until it is released. */
    public void exclude(String cell, String reason) {
        act("exclude", cell, reason, tables -> {
            DomainView.require(tables, domain.name(), cell);
            Holds holds = tables.holds(domain.name());
            holds.place(List.of(holds.all().stream()
                    .filter(hold -> hold.cell().equals(cell) && hold.kind() == Hold.Kind.EXCLUDED)
                    .findFirst()
                    .map(first -> new Hold(
                            cell,
                            first.kind(),
                            joined(first.actor(), first.reason(), reason),
                            first.actor(),
                            first.since(),
                            null))
                    .orElse(new Hold(cell, Hold.Kind.EXCLUDED, reason, actor, now(tables), null))));
            withdrawIfItMoves(tables, cell::equals);
        });
    }

    /** Ends a cell's exclusion, quarantine and yielding. A power that someone else gave it becomes its baseline. */
    public void release(String cell) {
        release(cell, "", holds -> holds.release(cell));
    }

    /** Ends one of a cell's holds, and leaves the others. */
    public void release(String cell, Hold.Kind kind) {
        release(cell, kind.name().toLowerCase(Locale.ROOT), holds -> holds.release(cell, kind));
    }

    /** Adds an entry to the calendar. It starts and ends by itself. */
    public CalendarEntry schedule(CalendarRequest request) {
        return store.transact(tables -> {
            Instant now = now(tables);
            Calendar calendar = tables.calendar(domain.name());
            if (calendar.unfinished(now).size() >= MAX_CALENDAR_ENTRIES) {
                throw new OperationException(
                        OperationException.Kind.CONFLICT,
                        "the calendar is full, at " + MAX_CALENDAR_ENTRIES + " entries");
            }
            request.ranges().keySet().stream()
                    .filter(lever -> !Levers.isKnown(lever, domain.policy()))
                    .findFirst()
                    .ifPresent(lever -> {
                        throw new OperationException(
                                OperationException.Kind.INVALID, "the policy has no lever \"" + lever + "\"");
                    });

            List<String> cells = new CellSelection(tables, domain.name()).of(request.cells(), request.sites());
            CalendarEntry entry = calendar.add(request.toEntry(cells, actor, now));
            if (entry.isInForceAt(now) && entry.kind() == CalendarEntry.Kind.FREEZE) {
                tables.proposals(domain.name()).withdraw(actor + " froze the domain.");
            } else if (entry.isInForceAt(now) && entry.kind() == CalendarEntry.Kind.EXCLUSION) {
                withdrawIfItMoves(tables, entry.selector());
            }
            tables.audit().add(now, actor, domain.name(), "schedule", null, entry.describe());
            return entry;
        });
    }

    /** Ends a calendar entry before its time, and returns it. */
    public CalendarEntry cancel(long id) {
        return store.transact(tables -> {
            CalendarEntry entry = tables.calendar(domain.name())
                    .end(id)
                    .orElseThrow(() -> OperationException.notFound(
                            "calendar entry " + id + " in " + domain.name() + " that has yet to end"));
            tables.audit().add(now(tables), actor, domain.name(), "cancel", null, entry.describe());
            return entry;
        });
    }

    private void release(String cell, String kind, Predicate<Holds> ending) {
        act("release", cell, kind, tables -> {
            DomainView.require(tables, domain.name(), cell);
            if (!ending.test(tables.holds(domain.name()))) {
                String why = domain.excluded().contains(cell)
                        ? "is excluded by the configuration; edit that"
                        : !CalendarEntry.holds(tables.calendar(domain.name()).inForce(now(tables)), List.of(cell))
                                        .isEmpty()
                                ? "is excluded by the calendar; cancel that entry"
                                : "is not " + (kind.isEmpty() ? "held" : kind);
                throw new OperationException(OperationException.Kind.CONFLICT, "cell \"" + cell + "\" " + why);
            }
        });
    }

    /** So that nobody can approve a move that will not be written. */
    private void withdrawIfItMoves(Tables tables, Predicate<String> excluded) {
        Proposals proposals = tables.proposals(domain.name());
        proposals.live().stream()
                .flatMap(proposal -> proposal.changes().stream())
                .map(Change::cell)
                .filter(excluded)
                .findFirst()
                .ifPresent(cell -> proposals.withdraw(actor + " excluded " + cell + ", which it would move."));
    }

    private void pause(Tables tables, String reason) {
        tables.proposals(domain.name()).withdraw(actor + " paused the domain.");
        Controls controls = tables.controls(domain);
        controls.pause(controls.lastPause()
                .map(first -> new Pause(first.actor(), first.since(), joined(first.actor(), first.reason(), reason)))
                .orElse(new Pause(actor, now(tables), reason)));
    }

    /** Whoever thinks of ending a pause or an exclusion must see every reason for it. The audit record has any overflow. */
    private String joined(String firstActor, String earlier, String reason) {
        String added = actor.equals(firstActor) ? reason : actor + ": " + reason;
        List<String> given = List.of(earlier.split("; ", -1));
        if (reason.isEmpty()
                || earlier.equals(reason)
                || given.contains(added)
                || earlier.length() > MAX_JOINED_LENGTH) {
            return earlier;
        }
        return earlier.isEmpty() ? added : earlier + "; " + added;
    }

    private RestoreReport stoppedRestore(Tables tables) {
        Map<String, RestoreReport.NotBack> byCell = new LinkedHashMap<>();
        tables.settings(domain.name()).all().stream()
                .filter(setting -> !setting.notional() && (setting.isMoved() || setting.isYielded()))
                .forEach(setting -> byCell.putIfAbsent(
                        setting.cell(),
                        RestoreReport.NotBack.of(
                                setting,
                                setting.isYielded() ? null : setting.value(),
                                actor + " stopped the restore",
                                false)));
        return new RestoreReport(List.copyOf(byCell.values()), actor);
    }

    private void decide(Tables tables, long number, Predicate<Proposals> decision) {
        Proposals proposals = tables.proposals(domain.name());
        if (!decision.test(proposals)) {
            Proposal found = proposals
                    .find(number)
                    .orElseThrow(() -> OperationException.notFound("proposal " + number + " in " + domain.name()));
            String why = found.status() == Proposal.Status.STALE ? ": " + found.detail() : "";
            throw new OperationException(
                    OperationException.Kind.CONFLICT,
                    "proposal " + number + " is " + found.status().name().toLowerCase(Locale.ROOT) + why);
        }
    }

    /** Replaces what the domain has learnt of its week with what a case shows. A running cycle would overwrite that. */
    public void learn(Network network, Optional<Periods> periods) {
        WeekMemory week = Week.seed(network, periods, domain.policy().outlook());
        act("learn", null, network.cellCount() + " cells", tables -> {
            Set<String> known = tables.cells(domain.name()).all().keySet();
            if (!known.isEmpty() && network.cells().stream().noneMatch(cell -> known.contains(cell.name()))) {
                throw new OperationException(
                        OperationException.Kind.INVALID, "the case names no cell of the domain " + domain.name());
            }
            if (tables.leases().current().containsKey(domain.name())) {
                throw new OperationException(
                        OperationException.Kind.CONFLICT,
                        "a controller is running " + domain.name() + "; stop it first");
            }
            DomainDocuments documents = tables.documents(domain.name());
            DomainMemory before = documents.remembered();
            documents.saveMemory(StoredMemory.encode(
                    new DomainMemory(before.calibration(), before.cells(), before.offAir(), week, Course.NONE)));
        });
    }

    private Instant now(Tables tables) {
        return tables.documents(domain.name()).now(clock);
    }

    private void act(String action, @Nullable String cell, String detail, Consumer<Tables> change) {
        store.transact(tables -> {
            change.accept(tables);
            tables.audit().add(now(tables), actor, domain.name(), action, cell, detail);
            return action;
        });
    }
}

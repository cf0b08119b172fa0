package dev.plateau.controller.write;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Carries recorded writes of any parameter through to a result. Only read-back makes a write count as applied. A write
 * stays open in the store until it has a result, so whoever holds its cell after a crash or a rename finishes it. One that
 * is {@link Purpose#isOwed owed} is never given up.
 */
public final class Actuator {
    /** Short against any period, so that an owed write lands soon after its node can take it. */
    private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(1);

    private static final String NOT_SHOWN = "read-back did not show it";

    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final Sender sender;
    private final Ledger ledger;
    private final Notices notices;

    @Inject
    Actuator(DomainConfig domain, Adapters adapters, Store store, Sender sender, Ledger ledger, Notices notices) {
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.sender = sender;
        this.ledger = ledger;
        this.notices = notices;
    }

    /** Sends the writes that this cycle has just recorded, and reads them back. */
    public void apply(Lease lease, long cycle) {
        Destinations open = open();
        tryPlans(
                lease,
                open,
                open.groups().stream()
                        .filter(group -> !group.isOwed()
                                && group.attempts() == 0
                                && group.writes().get(0).cycle() == cycle)
                        .toList());
        tryNewDebts(lease);
    }

    /**
     * Reads back the writes that are still open, and tries those that are due again, once.
     *
     * @param lifetime how long a plan stays up to date
     * @param guards says why the rest of a plan may no longer be written, on the network as it is now
     */
    public void reconcile(Lease lease, Duration lifetime, Function<List<Change>, Optional<String>> guards) {
        Destinations open = open();
        if (open.groups().isEmpty()) {
            return;
        }
        open.byAdapter(writesOf(open.groups())).keySet().forEach(adapter -> fence(lease, adapter));
        ReadBack shown = new ReadBack(open, writesOf(open.groups()));
        List<WriteGroup> judged = open.groups().stream()
                .map(group -> group.with(write -> open.adapterOf(write).isPresent()
                        ? write
                        : write.closed(WriteRecord.Status.CANCELLED, "its adapter left the domain")))
                .map(group -> giveUpIfSpent(group.judged(shown), shown, lifetime))
                .toList();
        Set<WriteGroup> before = Set.copyOf(open.groups());
        Set<Long> landed = landed(judged);
        // A cell that takes a pending value is left out of its period, and the others go on. A relation reaches
        // further.
        boolean surprise = writesOf(open.groups()).stream()
                .anyMatch(write -> (write.status() != WriteRecord.Status.PENDING
                                || write.ends().size() > 1)
                        && landed.contains(write.id()));
        save(lease, judged.stream().filter(group -> !before.contains(group)).toList(), shown, surprise);

        List<WriteGroup> due = judged.stream()
                .map(group -> new WriteGroup(
                        group.writes().stream().filter(WriteRecord::isOpen).toList()))
                .filter(group -> group.writes().stream().anyMatch(shown::covers) && !group.isAwaitedAt(shown.time()))
                .toList();
        tryDebts(lease, open, due.stream().filter(WriteGroup::isOwed).toList(), shown);
        List<WriteGroup> plans = due.stream().filter(group -> !group.isOwed()).toList();
        if (!plans.isEmpty()) {
            guards.apply(writesOf(plans).stream()
                            .map(write -> new Change(write.lever(), write.cell(), write.from(), write.to()))
                            .toList())
                    .ifPresentOrElse(
                            why -> save(
                                    lease,
                                    plans.stream()
                                            .map(group -> group.closed(WriteRecord.Status.CANCELLED, why))
                                            .toList(),
                                    shown,
                                    false),
                            () -> tryPlans(lease, open, plans));
        }
        if (judged.stream().anyMatch(WriteGroup::mustBeUndone)) {
            tryNewDebts(lease);
        }
    }

    private void tryPlans(Lease lease, Destinations open, List<WriteGroup> plans) {
        if (plans.isEmpty()) {
            return;
        }
        Sender.Answers answers = new Sender.Answers(new HashMap<>(), new HashSet<>());
        sender.send(lease, open, writesOf(plans), write -> new Sender.Order(write.to(), write.from(), true), answers);
        ReadBack shown = new ReadBack(open, writesOf(plans));
        List<WriteGroup> judged = new ArrayList<>();
        for (WriteGroup plan : plans) {
            WriteGroup group = plan.with(answers::of).judged(shown);
            List<WriteRecord> missing = group.sendable().stream()
                    .filter(write -> !shown.isDone(write))
                    .toList();
            judged.add(
                    group.isOpen() && group.isAllOrNothing() && !missing.isEmpty()
                            ? failed(
                                    group,
                                    missing,
                                    write -> answers.heard().contains(write.id()) && shown.covers(write))
                            : group);
        }
        save(
                lease,
                judged,
                shown,
                wentOutFirst(plans, answers) || !landed(judged).isEmpty());
    }

    private void tryNewDebts(Lease lease) {
        Destinations open = open();
        List<WriteGroup> debts = open.groups().stream()
                .filter(group -> group.isOwed() && group.attempts() == 0)
                .toList();
        if (!debts.isEmpty()) {
            tryDebts(lease, open, debts, new ReadBack(open, writesOf(debts)));
        }
    }

    /**
     * A whole pair at either end is better than half of one. So a direction that lands goes back if the other does not,
     * and from then on the one that was stuck goes first.
     */
    private void tryDebts(Lease lease, Destinations open, List<WriteGroup> debts, ReadBack before) {
        if (debts.isEmpty()) {
            return;
        }
        Sender.Answers answers = new Sender.Answers(new HashMap<>(), new HashSet<>());
        Predicate<WriteRecord> stuck = write ->
                write.attempts() > 0 && !write.detail().isEmpty() && before.covers(write) && !before.shows(write);
        Function<WriteRecord, Sender.Order> forwards =
                write -> new Sender.Order(write.to(), before.expected(write), true);
        ReadBack first = round(
                lease,
                open,
                debts,
                before,
                answers,
                forwards,
                group -> group.sendable().stream()
                        .filter(group.sendable().stream().anyMatch(stuck) ? stuck : before::covers));
        ReadBack second = round(
                lease,
                open,
                debts,
                first,
                answers,
                forwards,
                group -> group.sendable().stream()
                        .filter(write ->
                                first.covers(write) && !answers.writes().containsKey(write.id()) && !first.shows(write))
                        .filter(write -> group.sendable().stream()
                                .filter(stuck)
                                .map(answers::of)
                                .allMatch(first::isDone)));
        Predicate<WriteRecord> missed = write -> answers.heard().contains(write.id())
                && answers.of(write).isOpen()
                && second.covers(write)
                && !second.isDone(answers.of(write));
        List<WriteRecord> misses = writesOf(debts).stream().filter(missed).toList();
        Set<Long> halves = debts.stream()
                .filter(group -> group.sendable().stream().anyMatch(missed))
                .flatMap(group -> group.sendable().stream())
                .filter(write -> !before.shows(write) && second.isDone(answers.of(write)))
                .map(WriteRecord::id)
                .collect(Collectors.toSet());
        ReadBack shown = round(
                lease,
                open,
                debts,
                second,
                answers,
                write -> new Sender.Order(write.from(), second.expected(write), false),
                group -> group.sendable().stream().filter(write -> halves.contains(write.id())));
        writesOf(debts).stream()
                .filter(write -> halves.contains(write.id()))
                .forEach(write -> answers.put(answers.of(write).with(WriteRecord.Status.SENT, null, "")));
        misses.stream()
                .map(answers::of)
                .filter(write -> write.detail().isEmpty())
                .forEach(write -> answers.put(write.with(write.status(), null, NOT_SHOWN)));

        int enough = domain.policy().verify().writeAttempts();
        List<WriteGroup> changed = new ArrayList<>();
        List<WriteRecord> overdue = new ArrayList<>();
        for (WriteGroup debt : debts) {
            WriteGroup group = debt.with(answers::of).judged(shown);
            int attempts = group.attempts();
            if (attempts > debt.attempts()) {
                group = group.with(write -> write.isOpen() && write.deadline() == null
                        ? write.with(write.status(), nextAttempt(attempts, shown.time()), write.detail())
                        : write);
                overdue.addAll(group.isOpen() && attempts == enough ? group.sendable() : List.of());
            }
            if (!group.equals(debt)) {
                changed.add(group);
            }
        }
        save(
                lease,
                changed,
                shown,
                wentOutFirst(debts, answers) || !landed(changed).isEmpty());
        if (!overdue.isEmpty()) {
            List<String> cells = WriteRecord.cellsOf(overdue);
            notices.publish(
                    Event.Kind.OWED,
                    "Read-back does not show the way back of " + CellLists.brief(cells)
                            + ". The controller keeps trying.",
                    cells,
                    null);
        }
    }

    /** Sends the chosen writes of each group, and reads all back if there were any. */
    private ReadBack round(
            Lease lease,
            Destinations open,
            List<WriteGroup> groups,
            ReadBack before,
            Sender.Answers answers,
            Function<WriteRecord, Sender.Order> orders,
            Function<WriteGroup, Stream<WriteRecord>> chosen) {
        List<WriteRecord> writes =
                groups.stream().flatMap(chosen).map(answers::of).toList();
        if (writes.isEmpty()) {
            return before;
        }
        sender.send(lease, open, writes, orders, answers);
        return new ReadBack(open, writesOf(groups));
    }

    /** Null for the next poll. Once an owed write has used its attempts, the wait before each further one doubles. */
    private @Nullable Instant nextAttempt(int attempts, Instant now) {
        int spare = attempts - domain.policy().verify().writeAttempts();
        return spare < 0
                ? null
                : now.plusMillis((long) Math.min(
                        LONGEST_BACK_OFF.toMillis(),
                        Math.scalb((double) domain.poll().toMillis(), spare)));
    }

    /** Undoing is worth trying however late, but a plan goes out of date, and belongs in its change window. */
    private WriteGroup giveUpIfSpent(WriteGroup group, ReadBack shown, Duration lifetime) {
        Instant now = shown.time();
        if (!group.isOpen() || group.isOwed() || group.isAwaitedAt(now)) {
            return group;
        }
        if (group.isAllOrNothing()) {
            return failed(
                    group,
                    group.sendable().stream()
                            .filter(write -> !shown.shows(write))
                            .toList(),
                    write -> write.deadline() != null && shown.covers(write));
        }
        WriteRecord write = group.writes().get(0);
        if (!shown.covers(write)) {
            return group;
        }
        boolean outdated = now.isAfter(write.intendedAt().plus(lifetime));
        if (write.attempts() >= domain.policy().verify().writeAttempts() || (outdated && write.attempts() > 0)) {
            return group.failed(
                    NOT_SHOWN + " after " + write.attempts() + " attempts"
                            + (write.detail().isEmpty() ? "" : ": " + write.detail()),
                    group.writes());
        }
        if (outdated || !domain.policy().limits().allowsChangesAt(now)) {
            return group.closed(
                    WriteRecord.Status.CANCELLED, outdated ? "its plan went out of date" : "the change window closed");
        }
        return group;
    }

    private static WriteGroup failed(WriteGroup group, List<WriteRecord> missing, Predicate<WriteRecord> atFault) {
        String why = missing.stream()
                .filter(write -> !write.detail().isEmpty())
                .findFirst()
                .map(group::explain)
                .orElse("read-back did not show all of its group");
        return group.failed(why, missing.stream().filter(atFault).toList());
    }

    private static Set<Long> landed(List<WriteGroup> groups) {
        return writesOf(groups).stream()
                .filter(write -> write.status() == WriteRecord.Status.APPLIED)
                .map(WriteRecord::id)
                .collect(Collectors.toSet());
    }

    /** Further attempts that change nothing leave periods usable, or one stuck cell would keep every move from being verified. */
    private static boolean wentOutFirst(List<WriteGroup> groups, Sender.Answers answers) {
        return groups.stream()
                .anyMatch(group ->
                        group.attempts() == 0 && group.with(answers::of).attempts() > 0);
    }

    private void save(Lease lease, List<WriteGroup> groups, ReadBack shown, boolean spoilsPeriod) {
        if (!groups.isEmpty()) {
            // With no adapter's time to go by, the intent's is the latest that is known.
            Instant now = writesOf(groups).stream()
                    .map(WriteRecord::intendedAt)
                    .reduce(shown.time(), BinaryOperator.maxBy(Comparator.naturalOrder()));
            store.write(
                    lease,
                    tables -> ledger.save(
                            tables,
                            lease,
                            groups,
                            shown,
                            spoilsPeriod,
                            shown.time().equals(Instant.EPOCH) ? now : shown.time()));
        }
    }

    private void fence(Lease lease, AdapterClient adapter) {
        try {
            sender.fence(lease, adapter, adapter.capabilities());
        } catch (AdapterException e) {
            LoggerFactory.getLogger(Actuator.class).debug("{}: not fenced yet: {}", domain.name(), e.getMessage());
        }
    }

    private Destinations open() {
        return store.read(tables -> Destinations.of(tables, domain.name(), adapters));
    }

    private static List<WriteRecord> writesOf(List<WriteGroup> groups) {
        return groups.stream().flatMap(group -> group.writes().stream()).toList();
    }
}

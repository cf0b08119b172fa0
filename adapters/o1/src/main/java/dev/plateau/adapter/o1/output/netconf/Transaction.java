package dev.plateau.adapter.o1.output.netconf;

import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.adapter.o1.output.ChangeResult;
import dev.plateau.adapter.o1.output.ObjectAddress;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Reads and changes knobs in one session: lock, check, edit cell by cell, commit, read back, confirm, unlock. Only the
 * running datastore is believed, because servers have been seen to answer "ok" and change nothing.
 */
final class Transaction {
    private static final String RUNNING = "running";
    private static final String CANDIDATE = "candidate";
    private static final String WITH_DEFAULTS = "urn:ietf:params:xml:ns:yang:ietf-netconf-with-defaults";

    private final NetconfSession session;
    private final YangPath path;
    private final Duration confirmTimeout;
    private final Map<ObjectAddress, ChangeResult> outcomes = new HashMap<>();
    private final Deque<Element> tidyUp = new ArrayDeque<>();

    Transaction(NetconfSession session, YangPath path, Duration confirmTimeout) {
        this.session = session;
        this.path = path;
        this.confirmTimeout = confirmTimeout;
    }

    Map<ObjectAddress, AttributeReading> read(List<ObjectAddress> targets) throws IOException {
        List<Element> wanted =
                path.filter(targets.stream().map(ObjectAddress::object).toList());
        Element filter = Element.of("filter", wanted).with(Map.of("type", "subtree"));
        List<Element> query =
                new ArrayList<>(path.leadsToState() ? List.of(filter) : List.of(datastore("source", RUNNING), filter));
        if (session.reportsDefaults()) {
            query.add(Element.leaf("with-defaults", "report-all").in(WITH_DEFAULTS));
        }
        Element data = session.call(Element.of(path.leadsToState() ? "get" : "get-config", query))
                .children("data")
                .findFirst()
                .orElse(Element.of("data"));
        return path.readFrom(data, targets);
    }

    Map<ObjectAddress, ChangeResult> write(List<AttributeChange> changes) {
        try {
            if (session.offers("candidate:")) {
                viaCandidate(changes);
            } else if (session.offers("writable-running:")) {
                onRunning(changes);
            } else {
                settle(changes, new ChangeResult(ChangeResult.Kind.REFUSED, "the server offers no writable datastore"));
            }
        } catch (RpcException e) {
            settle(changes, e.outcome());
        } catch (IOException e) {
            settle(changes, ChangeResult.unavailable(String.valueOf(e.getMessage())));
        } finally {
            tidyUp.forEach(session::attempt);
        }
        return outcomes;
    }

    private void viaCandidate(List<AttributeChange> changes) throws IOException {
        // A candidate that holds someone else's edits cannot be locked, so they are neither committed nor discarded.
        lock(CANDIDATE);
        tidyUp.push(Element.of("discard-changes"));
        lockRunningIfAllowed();
        List<AttributeChange> staged = edit(CANDIDATE, unobstructed(changes));
        while (!staged.isEmpty()) {
            try {
                commit(staged);
                return;
            } catch (RpcException e) {
                // One cell's bad value should not hold back the others on its node: try again without it.
                Map<Boolean, List<AttributeChange>> blamed = staged.stream()
                        .collect(Collectors.partitioningBy(change ->
                                e.names(YangPath.onDevice(change.target().object()))));
                List<AttributeChange> culprits = blamed.getOrDefault(true, List.of());
                if (culprits.isEmpty()) {
                    throw e;
                }
                settle(culprits, e.outcome());
                session.call(Element.of("discard-changes"));
                staged = edit(CANDIDATE, blamed.getOrDefault(false, List.of()));
            }
        }
    }

    /** A commit validates. After a separate {@code validate}, netconfd would answer "ok" and commit nothing. */
    private void commit(List<AttributeChange> staged) throws IOException {

        // If the change cuts us off, the confirmation never comes and the node undoes the change by itself.
        boolean provisional = session.offers("confirmed-commit:");
        Element seconds = Element.leaf("confirm-timeout", Long.toString(Math.max(1, confirmTimeout.toSeconds())));
        session.call(provisional ? Element.of("commit", Element.of("confirmed"), seconds) : Element.of("commit"));
        Map<ObjectAddress, AttributeReading> after = read(targetsOf(staged));
        if (provisional) {
            session.call(Element.of("commit"));
        }
        judge(staged, after);
    }

    private void onRunning(List<AttributeChange> changes) throws IOException {
        lock(RUNNING);

        List<AttributeChange> sent = edit(RUNNING, unobstructed(changes));
        if (!sent.isEmpty()) {
            judge(sent, read(targetsOf(sent)));
        }
    }

    private List<AttributeChange> unobstructed(List<AttributeChange> changes) throws IOException {
        Map<ObjectAddress, AttributeReading> present = read(targetsOf(changes));
        for (AttributeChange change : changes) {
            ChangeResult.obstacle(change, Objects.requireNonNull(present.get(change.target())))
                    .ifPresent(outcome -> outcomes.put(change.target(), outcome));
        }
        return changes.stream()
                .filter(change -> !outcomes.containsKey(change.target()))
                .toList();
    }

    /** One request a cell, so that each error has an owner. Returns the changes that were accepted. */
    private List<AttributeChange> edit(String store, List<AttributeChange> changes) throws IOException {
        List<AttributeChange> accepted = new ArrayList<>();
        for (AttributeChange change : changes) {

            Element config = Element.of("config", path.edit(change.target().object(), change.to()));
            try {
                session.call(Element.of(
                        "edit-config", datastore("target", store), Element.leaf("default-operation", "none"), config));
                accepted.add(change);
            } catch (RpcException e) {
                outcomes.put(change.target(), e.outcome());
            }
        }
        return accepted;
    }

    private void judge(List<AttributeChange> changes, Map<ObjectAddress, AttributeReading> after) {
        for (AttributeChange change : changes) {
            AttributeReading reading = Objects.requireNonNull(after.get(change.target()));
            outcomes.put(
                    change.target(),
                    reading.shows(change.to())
                            ? ChangeResult.DONE
                            : ChangeResult.unavailable(
                                    "the server accepted " + change.to() + " but still has " + reading));
        }
    }

    private void lock(String store) throws IOException {
        session.call(Element.of("lock", datastore("target", store)));
        tidyUp.push(Element.of("unlock", datastore("target", store)));
    }

    /** Some servers that are written only through the candidate have no lock on running. */
    private void lockRunningIfAllowed() throws IOException {
        try {
            lock(RUNNING);
        } catch (RpcException e) {
            if (e.isContention()) {
                throw e;
            }
        }
    }

    private void settle(List<AttributeChange> changes, ChangeResult outcome) {
        changes.forEach(change -> outcomes.putIfAbsent(change.target(), outcome));
    }

    private static List<ObjectAddress> targetsOf(List<AttributeChange> changes) {
        return changes.stream().map(AttributeChange::target).toList();
    }

    private static Element datastore(String role, String store) {
        return Element.of(role, Element.of(store));
    }
}

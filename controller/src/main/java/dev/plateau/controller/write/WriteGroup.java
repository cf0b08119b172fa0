package dev.plateau.controller.write;

import dev.plateau.controller.domain.WriteRecord;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Writes that get one result. A planned group is all that its move of one lever must land together. One that takes
 * settings back is only the two directions of a pair, so that as much as possible comes back.
 *
 * @param culprits the cells to quarantine, once a planned group has failed
 */
record WriteGroup(List<WriteRecord> writes, List<String> culprits) {
    WriteGroup(List<WriteRecord> writes) {
        this(writes, List.of());
    }

    static List<WriteGroup> of(List<WriteRecord> open) {
        return open.stream()
                .collect(Collectors.groupingBy(
                        write -> write.isOwed()
                                ? pairOf(write)
                                : List.<Object>of(write.cycle(), write.lever(), write.group()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(WriteGroup::new)
                .toList();
    }

    /** The same for both directions of a relation. */
    static List<Object> pairOf(WriteRecord write) {
        return List.of(write.lever(), Set.copyOf(write.ends()));
    }

    /** Those that go to an adapter. */
    List<WriteRecord> sendable() {
        return writes.stream().filter(write -> !write.notional()).toList();
    }

    boolean isOwed() {
        return writes.get(0).isOwed();
    }

    boolean isOpen() {
        return writes.stream().anyMatch(WriteRecord::isOpen);
    }

    /** A part of such a plan is on air while the rest is tried, so it gets one attempt, and is undone if that fails. */
    boolean isAllOrNothing() {
        return !isOwed() && (sendable().size() > 1 || sendable().size() < writes.size());
    }

    boolean mustBeUndone() {
        return isAllOrNothing() && attempts() > 0 && !isOpen() && writes.get(0).status() != WriteRecord.Status.APPLIED;
    }

    int attempts() {
        return writes.stream().mapToInt(WriteRecord::attempts).max().orElseThrow();
    }

    boolean isAwaitedAt(Instant now) {
        return writes.stream().anyMatch(write -> write.isAwaitedAt(now));
    }

    WriteGroup with(UnaryOperator<WriteRecord> change) {
        return new WriteGroup(writes.stream().map(change).toList(), culprits);
    }

    WriteGroup closed(WriteRecord.Status status, String why) {
        return with(write -> write.closed(status, why));
    }

    WriteGroup failed(String why, List<WriteRecord> atFault) {
        return new WriteGroup(closed(WriteRecord.Status.FAILED, why).writes, WriteRecord.cellsOf(atFault));
    }

    /** Applied once read-back shows all of it. One write that ends otherwise ends a plan, and drops out of an undoing. */
    WriteGroup judged(ReadBack shown) {
        WriteGroup judged = with(shown::judge);
        List<WriteRecord> ended = judged.writes.stream()
                .filter(write -> !write.isOpen() && write.status() != WriteRecord.Status.APPLIED)
                .toList();
        if (!isOwed() && !ended.isEmpty()) {
            List<WriteRecord> refused = ended.stream()
                    .filter(write -> write.status() == WriteRecord.Status.FAILED)
                    .toList();
            return refused.isEmpty()
                    ? closed(ended.get(0).status(), explain(ended.get(0)))
                    : failed(explain(refused.get(0)), refused);
        }
        return !judged.isOpen()
                ? judged
                : with(write -> {
                    WriteRecord found = shown.judge(write);
                    return found.status() != WriteRecord.Status.APPLIED
                            ? found
                            : write.isOpen() ? write : write.with(WriteRecord.Status.SENT, null, "");
                });
    }

    /** A write's detail, as the reason for its whole group. */
    String explain(WriteRecord write) {
        return sendable().size() > 1 ? write.cell() + ": " + write.detail() : write.detail();
    }
}

package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.ran.Adapters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says from fresh read-back whether a cell is at its baseline, and if not, why. What the store remembers proves nothing. */
final class RestoreCheck {
    private final DomainInventory seen;
    private final Adapters adapters;
    private final Map<String, PowerWrite> open = new HashMap<>();
    private final Map<String, String> yields = new HashMap<>();
    private final long epoch;
    private final boolean yieldedToo;

    RestoreCheck(
            DomainInventory seen,
            Adapters adapters,
            List<PowerWrite> openWrites,
            long epoch,
            boolean yieldedToo,
            List<Hold> holds) {
        holds.stream()
                .filter(hold -> hold.kind() == Hold.Kind.YIELDED)
                .forEach(hold -> yields.put(hold.cell(), hold.reason()));
        this.seen = seen;
        this.adapters = adapters;
        this.epoch = epoch;
        this.yieldedToo = yieldedToo;
        openWrites.forEach(write -> open.put(write.cell(), write));
    }

    /** Empty if the cell is back. */
    Optional<RestoreReport.NotBack> of(ManagedCell cell) {
        DomainInventory.Entry entry = seen.cell(cell.name()).orElse(null);
        if (entry == null) {
            return unlisted(cell);
        }
        double actualDbm = entry.powerDbm();
        PowerWrite write = open.get(cell.name());
        if (Double.isNaN(actualDbm)) {
            return notBack(cell, null, "its power cannot be read", true);
        }
        boolean anotherIsComing = entry.reading().hasPendingPowerDbm()
                && !cell.same(entry.reading().getPendingPowerDbm(), cell.baselineDbm());
        if (cell.same(actualDbm, cell.baselineDbm()) && !anotherIsComing && write == null) {
            // A cell that is yielded with its power untouched has a relation that someone else set, and that is theirs
            // now.
            String theirs = cell.yielded() ? null : yields.get(cell.name());
            return theirs == null ? Optional.empty() : notBack(cell, actualDbm, theirs, false);
        }
        if (entry.reading().getEpoch() > epoch) {
            return notBack(cell, actualDbm, "another controller has taken it", true);
        }
        if (write != null) {
            return notBack(cell, actualDbm, progressOf(write), true);
        }
        if (anotherIsComing) {
            return notBack(cell, actualDbm, "a change to another power is on its way", true);
        }
        return cell.yielded() || !cell.same(actualDbm, cell.powerDbm())
                ? notBack(
                        cell,
                        actualDbm,
                        "someone else set its power, so it is left alone",
                        yieldedToo && cell.yielded())
                : notBack(cell, actualDbm, "its write did not go through, and is made again", true);
    }

    private Optional<RestoreReport.NotBack> unlisted(ManagedCell cell) {
        boolean configured = adapters.named(cell.adapter()).isPresent();
        if (configured
                && seen.sources().stream().noneMatch(source -> source.adapter().equals(cell.adapter()))) {
            return notBack(cell, null, "adapter " + cell.adapter() + " does not answer", true);
        }
        // A cell that left the network at its baseline is nobody's debt.
        return cell.atBaseline() && !open.containsKey(cell.name())
                ? Optional.empty()
                : notBack(
                        cell,
                        null,
                        "adapter " + cell.adapter() + (configured ? " no longer lists it" : " has left the domain"),
                        false);
    }

    private static String progressOf(PowerWrite write) {
        if (write.status() == PowerWrite.Status.PENDING) {
            return "its write is on its way" + (write.deadline() == null ? "" : ", due by " + write.deadline());
        }
        return write.detail().isEmpty()
                ? "read-back does not show its write yet"
                : "its write fails: " + write.detail();
    }

    private static Optional<RestoreReport.NotBack> notBack(
            ManagedCell cell, @Nullable Double powerDbm, String why, boolean owed) {
        return Optional.of(new RestoreReport.NotBack(cell.name(), powerDbm, cell.baselineDbm(), why, owed));
    }
}

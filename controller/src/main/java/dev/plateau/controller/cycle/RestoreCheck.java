package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.model.lever.Address;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says from fresh read-back whether a setting is at its baseline, and if not, why. What the store remembers proves nothing. */
final class RestoreCheck {
    private final DomainInventory seen;
    private final Adapters adapters;
    private final Map<String, ManagedCell> cells;
    private final Map<Address, WriteRecord> open = new HashMap<>();
    private final long epoch;
    private final boolean yieldedToo;

    RestoreCheck(
            DomainInventory seen,
            Adapters adapters,
            Map<String, ManagedCell> cells,
            List<WriteRecord> openWrites,
            long epoch,
            boolean yieldedToo) {
        this.seen = seen;
        this.adapters = adapters;
        this.cells = cells;
        this.epoch = epoch;
        this.yieldedToo = yieldedToo;
        openWrites.forEach(write -> open.put(write.address(), write));
    }

    /** One entry for each cell that is not back. What is still owed goes before what is not. */
    List<RestoreReport.NotBack> of(List<Setting> settings) {
        Map<String, RestoreReport.NotBack> byCell = new LinkedHashMap<>();
        settings.stream()
                .filter(setting -> !setting.notional())
                .flatMap(setting -> of(setting).stream())
                .forEach(found -> byCell.merge(
                        found.cell(), found, (first, later) -> later.owed() && !first.owed() ? later : first));
        return List.copyOf(byCell.values());
    }

    private Optional<RestoreReport.NotBack> of(Setting setting) {
        DomainInventory.Entry entry = seen.cell(setting.cell()).orElse(null);
        WriteRecord write = open.get(setting.address());
        if (entry == null) {
            return unlisted(setting, write == null);
        }
        // What the controller left where it found it is checked only for the levers that it reads anyway.
        if (setting.isAtRest()
                && write == null
                && (setting.isOfRelation() || !seen.readings().covers(setting.address()))) {
            return Optional.empty();
        }
        Reading reading = seen.readings().at(setting.address());
        double actual = reading.value();
        if (!reading.isKnown()) {
            return notBack(setting, null, setting.inWords() + " cannot be read", true);
        }
        boolean anotherIsComing =
                !Double.isNaN(reading.pending()) && !setting.same(reading.pending(), setting.baseline());
        if (setting.same(actual, setting.baseline()) && !anotherIsComing && write == null) {
            return Optional.empty();
        }
        if (entry.reading().getEpoch() > epoch) {
            return notBack(setting, actual, "another controller has taken it", true);
        }
        if (write != null) {
            return notBack(setting, actual, progressOf(write), true);
        }
        if (anotherIsComing) {
            return notBack(setting, actual, "a change to another " + setting.lever() + " is on its way", true);
        }
        return setting.isYielded() || !setting.same(actual, setting.value())
                ? notBack(
                        setting,
                        actual,
                        "someone else set " + setting.inWords() + ", so it is left alone",
                        yieldedToo && setting.isYielded())
                : notBack(setting, actual, "its write did not go through, and is made again", true);
    }

    private Optional<RestoreReport.NotBack> unlisted(Setting setting, boolean settled) {
        String adapter = Objects.requireNonNull(cells.get(setting.cell())).adapter();
        boolean configured = adapters.named(adapter).isPresent();
        if (configured
                && seen.sources().stream().noneMatch(source -> source.adapter().equals(adapter))) {
            return notBack(setting, null, "adapter " + adapter + " does not answer", true);
        }
        // A cell that left the network at its baseline is nobody's debt.
        return setting.atBaseline() && settled
                ? Optional.empty()
                : notBack(
                        setting,
                        null,
                        "adapter " + adapter + (configured ? " no longer lists it" : " has left the domain"),
                        false);
    }

    private static String progressOf(WriteRecord write) {
        if (write.status() == WriteRecord.Status.PENDING) {
            return "its write is on its way" + (write.deadline() == null ? "" : ", due by " + write.deadline());
        }
        return write.detail().isEmpty()
                ? "read-back does not show its write yet"
                : "its write fails: " + write.detail();
    }

    private static Optional<RestoreReport.NotBack> notBack(
            Setting setting, @Nullable Double value, String why, boolean owed) {
        return Optional.of(RestoreReport.NotBack.of(setting, value, why, owed));
    }
}

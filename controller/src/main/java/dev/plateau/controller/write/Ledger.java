package dev.plateau.controller.write;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Tables;
import dev.plateau.model.lever.Address;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Stores what became of writes, and what follows from that, within the caller's transaction. */
public final class Ledger {
    private final String domain;
    private final int enoughAttempts;
    private final Notices notices;

    @Inject
    Ledger(DomainConfig domain, Notices notices) {
        this.domain = domain.name();
        enoughAttempts = domain.policy().verify().writeAttempts();
        this.notices = notices;
    }

    /** Gives up the rest of any plan, and owes the way back of those that must not stay half done. */
    public void withdrawPlans(Tables tables, Lease lease, String why, Instant now) {
        List<WriteGroup> withdrawn = WriteGroup.of(tables.writes(domain).open()).stream()
                .filter(group -> !group.isOwed())
                .map(group -> group.closed(WriteRecord.Status.CANCELLED, why))
                .toList();
        withdrawn.forEach(group -> tables.writes(domain).update(group.writes()));
        Map<Address, Setting> settings = withdrawn.isEmpty()
                ? Map.of()
                : tables.settings(domain).all().stream()
                        .collect(Collectors.toMap(Setting::address, setting -> setting));
        withdrawn.stream()
                .filter(WriteGroup::mustBeUndone)
                .forEach(group -> undo(
                        tables, lease, group, write -> Objects.requireNonNull(settings.get(write.address())), now));
    }

    /**
     * @param spoilsPeriod whether the period under way can no longer be planned from
     */
    void save(Tables tables, Lease lease, List<WriteGroup> groups, ReadBack shown, boolean spoilsPeriod, Instant now) {
        long lastCycle = tables.cycles(domain).nextNumber() - 1;
        List<WriteRecord> writes =
                groups.stream().flatMap(group -> group.writes().stream()).toList();
        List<Setting> changed = new ArrayList<>();
        for (WriteRecord write : writes) {
            if (write.status() == WriteRecord.Status.APPLIED) {
                changed.add(shown.settingOf(write).landed(write, shown.actual(write), now, lastCycle));
            } else if (write.status() == WriteRecord.Status.FAILED) {
                changed.add(shown.settingOf(write).missed(write, lastCycle));
            }
        }
        tables.writes(domain).update(writes);
        tables.settings(domain).save(changed);
        notices.place(
                tables,
                groups.stream()
                        .flatMap(group -> group.culprits().stream()
                                .map(cell -> notices.quarantine(
                                        cell,
                                        "a write failed: "
                                                + group.writes().get(0).detail(),
                                        now)))
                        .toList());
        notices.place(
                tables,
                writes.stream()
                        .filter(write -> write.purpose() == Purpose.WAKE
                                && write.status() == WriteRecord.Status.APPLIED
                                && write.attempts() > enoughAttempts)
                        .map(write -> notices.quarantine(
                                write.cell(), "it woke only after " + write.attempts() + " attempts", now))
                        .toList());
        groups.stream()
                .filter(WriteGroup::mustBeUndone)
                .forEach(group -> undo(tables, lease, group, shown::settingOf, now));
        if (spoilsPeriod) {
            DomainDocuments documents = tables.documents(domain);
            documents.saveProgress(documents.progress().afterWrite(now));
        }
    }

    private void undo(
            Tables tables, Lease lease, WriteGroup group, Function<WriteRecord, Setting> settings, Instant now) {
        WriteRecord first = group.writes().get(0);
        List<Intent> back = group.sendable().stream()
                .filter(write -> write.attempts() > 0)
                .map(write -> new Intent(settings.apply(write), write.to(), wayBack(write), 0))
                .toList();
        tables.writes(domain)
                .add(
                        back,
                        Math.min(first.cycle(), tables.cycles(domain).nextNumber() - 1),
                        Purpose.ROLLBACK,
                        lease.epoch(),
                        now);
        notices.audit(
                tables,
                "undo",
                null,
                "The " + first.lever() + " writes of cycle " + first.cycle() + " are taken back: " + first.detail());
    }

    /** A sleep's earlier end may have passed by the time that it could be written. */
    private static double wayBack(WriteRecord write) {
        return SleepSetting.isAt(write.address()) ? SleepSetting.AWAKE : write.from();
    }
}

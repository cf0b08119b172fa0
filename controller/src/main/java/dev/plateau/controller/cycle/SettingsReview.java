package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.Readings;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.write.ReadBack;
import dev.plateau.model.lever.Address;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Squares the stored settings with read-back, within the caller's transaction: stores the baseline of each new one, yields
 * each that someone else has changed, takes back those that have been released, and leaves no half of a pair behind.
 */
final class SettingsReview {
    private final Tables tables;
    private final Lease lease;
    private final String domain;
    private final Notices notices;
    private final Readings readings;
    private final Instant now;
    private final long lastCycle;
    private final boolean shadow;
    private final Set<Address> writing;
    private final Set<String> stillYielded;
    private final Map<String, Hold> yields = new LinkedHashMap<>();
    private final Map<Address, Intent> owed = new LinkedHashMap<>();

    SettingsReview(Tables tables, Lease lease, DomainConfig domain, Notices notices, Readings readings) {
        this.tables = tables;
        this.lease = lease;
        this.domain = domain.name();
        this.notices = notices;
        this.readings = readings;
        now = readings.time();
        lastCycle = tables.cycles(this.domain).nextNumber() - 1;
        shadow = tables.controls(domain).get().mode() == Mode.SHADOW;
        writing = tables.writes(this.domain).open().stream()
                .map(WriteRecord::address)
                .collect(Collectors.toSet());
        stillYielded = tables.holds(this.domain).cells(Hold.Kind.YIELDED);
    }

    /** Returns these cells' settings, but for relations at rest. */
    List<Setting> of(List<ManagedCell> members, List<LeverName> levers) {
        Set<String> names = members.stream().map(ManagedCell::name).collect(Collectors.toSet());
        Map<Address, Setting> all = new LinkedHashMap<>();
        List<Setting> changed = new ArrayList<>();
        for (Setting stored : tables.settings(domain).all()) {
            Setting setting = stored.notional() || !names.contains(stored.cell()) ? stored : reviewed(stored);
            all.put(setting.address(), setting);
            if (!setting.equals(stored)) {
                changed.add(setting);
            }
        }
        for (LeverName lever : levers) {
            for (ManagedCell cell : members) {
                Address address = Address.of(lever.parameter(), cell.name());
                if (!all.containsKey(address)) {
                    firstSeen(lever, address).ifPresent(setting -> {
                        all.put(address, setting);
                        changed.add(setting);
                    });
                }
            }
        }
        for (Setting setting : List.copyOf(all.values())) {
            if (names.contains(setting.cell()) && wouldRollBackAlone(setting, all)) {
                all.put(setting.address(), setting.verified());
                changed.add(setting.verified());
            }
        }
        tables.settings(domain).save(changed);
        notices.place(tables, List.copyOf(yields.values()));
        all.values().stream()
                .filter(setting -> names.contains(setting.cell()) && isHalfAPair(setting, all))
                .forEach(half -> owed.put(half.address(), Intent.of(half, half.baseline())));
        tables.writes(domain).add(List.copyOf(owed.values()), lastCycle, Purpose.ROLLBACK, lease.epoch(), now);
        return all.values().stream()
                .filter(setting -> names.contains(setting.cell())
                        && !(setting.isOfRelation() && setting.isAtRest() && !writing.contains(setting.address())))
                .toList();
    }

    private Optional<Setting> firstSeen(LeverName lever, Address address) {
        if (readings.perRelation().contains(lever.parameter())) {
            return Optional.of(Setting.notional(lever, address.cell(), now))
                    .filter(setting -> readings.covers(address));
        }
        return Optional.of(readings.at(address))
                .filter(Reading::isKnown)
                .map(reading -> Setting.firstSeen(address, lever, reading, now))
                .map(setting -> SleepSetting.isAt(address) ? notOurSleep(setting, setting.value()) : setting);
    }

    private Setting reviewed(Setting stored) {
        Reading reading = readings.at(stored.address());
        Setting setting = stored.withTolerance(Math.max(stored.tolerance(), reading.tolerance()));
        double actual = reading.value();
        if (writing.contains(setting.address())) {
            return setting;
        }
        if (!reading.isKnown()) {
            return readings.isGone(setting.address()) && !setting.isAtRest()
                    ? setting.restarted(setting.baseline(), setting.baseline(), now)
                    : setting;
        }
        if (setting.isYielded() && stillYielded.contains(setting.cell())) {
            return setting.withTheirs(actual);
        }
        if (setting.same(actual, setting.value())) {
            return setting.withTheirs(null);
        }
        boolean sleep = SleepSetting.isAt(setting.address());
        if (setting.isYielded()) {
            return sleep ? notOurSleep(setting, actual) : rebased(setting, actual);
        }
        Optional<WriteRecord> late = tables.writes(domain).abandoned(setting.address()).stream()
                .filter(write -> setting.same(write.from(), setting.value()) && ReadBack.shows(setting, write, actual))
                .findFirst();
        if (late.isPresent()) {
            return landedLate(setting, late.get(), actual);
        }
        // Only someone who wakes a radio before its time has claimed it.
        if (sleep
                && (actual != SleepSetting.AWAKE
                        || !SleepSetting.end(setting.value()).isAfter(now))) {
            return notOurSleep(setting, actual);
        }
        if (setting.atBaseline() && (shadow || setting.isOfRelation())) {
            return setting.isOfRelation() ? setting.restarted(actual, actual, now) : rebased(setting, actual);
        }
        String reason = String.format(
                Locale.ROOT,
                "someone else changed %s from %.2f to %.2f %s",
                setting.inWords(),
                setting.value(),
                actual,
                setting.unit());
        yields.putIfAbsent(setting.cell(), notices.hold(setting.cell(), Hold.Kind.YIELDED, reason, null));
        return setting.withTheirs(actual).verified();
    }

    /** The rest of a relation's move was undone when it was given up, so this part is too. */
    private Setting landedLate(Setting setting, WriteRecord write, double actual) {
        tables.writes(domain).update(List.of(write.closed(WriteRecord.Status.APPLIED, "showed after it was given up")));
        Setting landed = setting.landed(write, actual, now, lastCycle);
        if (setting.isOfRelation() && !write.isOwed()) {
            owed.put(setting.address(), Intent.of(landed, setting.value()));
        }
        return landed;
    }

    /** Our sleep is over. One that someone else set is theirs until it ends, and is never a baseline. */
    private Setting notOurSleep(Setting setting, double actual) {
        return setting.restarted(SleepSetting.AWAKE, SleepSetting.AWAKE, now)
                .withTheirs(actual == SleepSetting.AWAKE ? null : actual);
    }

    private Setting rebased(Setting setting, double actual) {
        notices.audit(
                tables,
                "rebase",
                setting.cell(),
                "the baseline of " + setting.inWords() + ", " + setting.baseline() + " " + setting.unit() + ", is now "
                        + actual + " " + setting.unit());
        return setting.restarted(actual, actual, now);
    }

    /** A pair's last move cannot be undone once its other direction is no longer the domain's. */
    private static boolean wouldRollBackAlone(Setting setting, Map<Address, Setting> all) {
        Setting back = all.get(setting.address().reversed());
        return setting.isOfRelation() && setting.fallback() != null && (back == null || back.fallback() == null);
    }

    /** Whether the other direction is no longer the domain's: someone set it, it is gone, or its cell has changed domain. */
    private boolean isHalfAPair(Setting setting, Map<Address, Setting> all) {
        Address back = setting.address().reversed();
        if (!setting.isOfRelation()
                || !setting.isMoved()
                || writing.contains(setting.address())
                || writing.contains(back)
                || owed.containsKey(setting.address())) {
            return false;
        }
        return !all.containsKey(back) || !all.get(back).isMoved() && !owed.containsKey(back);
    }
}

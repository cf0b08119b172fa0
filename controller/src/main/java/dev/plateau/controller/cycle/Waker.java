package dev.plateau.controller.cycle;

import com.google.common.collect.Sets;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.write.Actuator;
import dev.plateau.controller.write.Permission;
import dev.plateau.model.lever.Address;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * Wakes radios for the reasons that cannot wait for a period: nobody is watching over their users any longer, a cell near
 * them has gone off air, or their end has passed and they still sleep. It needs no measurement, model or plug-in.
 */
final class Waker {
    /** An adapter gets this long to keep to a sleep's end by itself. */
    private static final Duration TIME_TO_WAKE = Duration.ofMinutes(1);

    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final DomainCells cells;
    private final Recorder recorder;
    private final Actuator actuator;
    private final DomainClock clock;

    /** Off air, and found to need no wake. It only saves looking again at every poll. */
    private Set<String> harmless = Set.of();

    @Inject
    Waker(
            DomainConfig domain,
            Adapters adapters,
            Store store,
            DomainCells cells,
            Recorder recorder,
            Actuator actuator,
            DomainClock clock) {
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.cells = cells;
        this.recorder = recorder;
        this.actuator = actuator;
        this.clock = clock;
    }

    /** Returns the cycle that records its wakes, if any were due. */
    Optional<CycleRecord> wake(Lease lease) {
        List<Setting> sleepers = store.read(this::sleepers);
        if (sleepers.isEmpty()) {
            return Optional.empty();
        }
        if (sleepers.stream().anyMatch(sleeper -> sleeper.isMoved() && hasEnded(sleeper, Duration.ZERO))) {
            // Forgets the sleeps that ended as they should.
            cells.surveyWhoAnswers(lease);
        }
        Map<String, String> outages = besideAnOutage(lease);
        Optional<CycleRecord> recorded = store.transact(lease, tables -> record(tables, lease, outages));
        recorded.ifPresent(cycle -> actuator.apply(lease, cycle.number()));
        return recorded;
    }

    /** Those for which no wake is owed yet. */
    private List<Setting> sleepers(Tables tables) {
        List<Setting> sleeps = tables.settings(domain.name()).sleeps();
        if (sleeps.isEmpty()) {
            return sleeps;
        }
        Set<Address> waking = tables.writes(domain.name()).open().stream()
                .filter(WriteRecord::isOwed)
                .map(WriteRecord::address)
                .collect(Collectors.toSet());
        return sleeps.stream()
                .filter(sleep -> !waking.contains(sleep.address()))
                .toList();
    }

    private Optional<CycleRecord> record(Tables tables, Lease lease, Map<String, String> outages) {
        List<CalendarEntry> calendar = tables.calendar(domain.name()).inForce(clock.instant());
        Optional<String> unwatched = whyUnwatched(tables, calendar);
        Predicate<String> excluded = Permission.exclusions(tables, domain, clock.instant());
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        List<Intent> intents = new ArrayList<>();
        for (Setting sleeper : sleepers(tables)) {
            unwatched
                    .or(() -> Optional.ofNullable(outages.get(sleeper.cell())))
                    .or(() -> Optional.of("an exclusion").filter(why -> excluded.test(sleeper.cell())))
                    .or(() -> Optional.of("an end that has passed")
                            .filter(why -> sleeper.isMoved() && hasEnded(sleeper, TIME_TO_WAKE)))
                    .ifPresent(why -> {
                        byReason.computeIfAbsent(why, key -> new ArrayList<>()).add(sleeper.cell());
                        intents.add(Intent.of(sleeper, SleepSetting.AWAKE));
                    });
        }
        if (intents.isEmpty()) {
            return Optional.empty();
        }
        String reason = byReason.entrySet().stream()
                .map(some -> "Waking " + CellLists.brief(some.getValue()) + " because of " + some.getKey() + ".")
                .collect(Collectors.joining(" "));
        Decision decision = Decision.plain(CycleRecord.Result.RESTORED, Purpose.WAKE, reason, intents);
        return Optional.of(recorder.record(tables, lease, decision, null, 0, clock.instant()));
    }

    private Optional<String> whyUnwatched(Tables tables, List<CalendarEntry> calendar) {
        Control control = tables.controls(domain).get();
        if (!control.allows(Purpose.PLAN)) {
            return Optional.of(control.paused() ? "the pause" : "shadow mode");
        }
        if (CalendarEntry.freezeAmong(calendar).isPresent()) {
            return Optional.of("the freeze");
        }
        return Optional.of("the stalled feed")
                .filter(why -> tables.documents(domain.name()).progress().stalled());
    }

    private boolean hasEnded(Setting sleeper, Duration ago) {
        return !SleepSetting.end(sleeper.value()).isAfter(clock.instant().minus(ago));
    }

    /** The reason to wake each cell on a site beside an outage that no plan has yet allowed for. */
    private Map<String, String> besideAnOutage(Lease lease) {
        Set<String> offAir = offAir();
        store.read(tables -> tables.settings(domain.name()).sleeps()).forEach(sleep -> offAir.remove(sleep.cell()));
        harmless = Sets.intersection(harmless, offAir).immutableCopy();
        if (harmless.equals(offAir)) {
            return Map.of();
        }
        DomainMemory memory =
                store.read(tables -> tables.documents(domain.name()).remembered());
        DomainInventory inventory = cells.surveyWhoAnswers(lease);
        Function<String, String> siteOf = cell -> inventory
                .cell(cell)
                .map(entry -> entry.info().getSite())
                .filter(site -> !site.isEmpty())
                .orElse(cell);
        Set<String> failed =
                Sets.difference(offAir, Set.copyOf(memory.offAir())).immutableCopy();
        Map<String, String> failureBySite = new HashMap<>();
        failed.forEach(cell -> failureBySite.put(siteOf.apply(cell), cell));
        memory.cells()
                .forEach((cell, entry) -> entry.borders().forEach(other -> {
                    if (failed.contains(cell) || failed.contains(other)) {
                        String off = failed.contains(cell) ? cell : other;
                        failureBySite.putIfAbsent(siteOf.apply(cell), off);
                        failureBySite.putIfAbsent(siteOf.apply(other), off);
                    }
                }));
        Map<String, String> reasons = new HashMap<>();
        for (Setting sleeper : store.read(this::sleepers)) {
            Optional.ofNullable(failureBySite.get(siteOf.apply(sleeper.cell())))
                    .ifPresent(cell -> reasons.put(sleeper.cell(), "the outage of " + cell));
        }
        harmless = reasons.isEmpty() ? offAir : harmless;
        return reasons;
    }

    private Set<String> offAir() {
        Set<String> offAir = new TreeSet<>();
        for (AdapterClient adapter : adapters.all()) {
            try {
                adapter.states().getReadingsList().stream()
                        .filter(reading -> DomainInventory.isOff(reading.getState()))
                        .forEach(reading -> offAir.add(reading.getCellId()));
            } catch (AdapterException e) {
                LoggerFactory.getLogger(Waker.class).debug("{}: no states from {}", domain.name(), e.getMessage());
            }
        }
        return offAir;
    }
}

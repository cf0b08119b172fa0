package dev.plateau.controller.decision;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.OffDay;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.model.lever.Address;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Wakes radios for what a period's counters show, or the calendar says. It needs no model, so no veto delays it. */
final class Waking {
    /** A cell near a sleeping one is filling from here. The forecast should have woken that one well before. */
    private static final double FILLING_LOAD = 0.85;

    /** A cycle's record must stay small. Its writes name every cell. */
    private static final int MOST_REASONS = 5;

    private Waking() {}

    static Optional<Decision> atOnce(DomainSnapshot domain) {
        Optional<String> barred = whyNoneMaySleep(domain);
        return of(domain, cell -> barred.or(() -> whyNeeded(cell, domain)));
    }

    static Optional<String> whyNoneMaySleep(DomainSnapshot domain) {
        DomainState state = domain.state();
        if (!state.policy().allowsSleep()) {
            return Optional.of("the policy no longer allows sleep");
        } else if (state.control().mode() == Mode.APPROVE) {
            return Optional.of("nothing sleeps in approve mode");
        } else if (OffDay.isInForce(state)) {
            return Optional.of("this is an off day");
        }
        return state.inForce(CalendarEntry.Kind.EVENT).stream()
                .findFirst()
                .map(event -> "of an event (" + event.reason() + ")");
    }

    /** Single counters are often missing, so outside its own sector a neighbour counts as silent from the second period. */
    static Optional<String> whyNeeded(ObservedCell cell, DomainSnapshot domain) {
        for (ObservedCell near : domain.neighbours(cell)) {
            if (near.measurement().load() >= FILLING_LOAD) {
                return Optional.of(near.name() + " is filling");
            }
            if (near.isFaulty()
                    && (!near.carrier().equals(cell.carrier())
                            || domain.state().progress().gaps().stream()
                                    .anyMatch(gap -> gap.cell().equals(near.name())))) {
                return Optional.of(near.name() + " has no usable data");
            }
        }
        return Optional.empty();
    }

    /** The cells that the controller has asleep, but for those whose wake is on its way. */
    static List<Setting> sleeps(DomainSnapshot domain) {
        Set<Address> waking = domain.state().open().stream()
                .filter(WriteRecord::isOwed)
                .map(WriteRecord::address)
                .collect(Collectors.toSet());
        return domain.state().settings().stream()
                .filter(setting -> SleepSetting.isOurs(setting)
                        && !waking.contains(setting.address())
                        && domain.cell(setting.cell()).isPresent())
                .toList();
    }

    /** Wakes each radio for one of whose cells there is a reason. */
    static Optional<Decision> of(DomainSnapshot domain, Function<ObservedCell, Optional<String>> because) {
        List<Intent> intents = new ArrayList<>();
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (List<Setting> radio : byRadio(domain, sleeps(domain))) {
            radio.stream()
                    .flatMap(sleep -> domain.cell(sleep.cell()).flatMap(because).stream())
                    .findFirst()
                    .ifPresent(why -> radio.forEach(sleep -> {
                        intents.add(Intent.of(sleep, SleepSetting.AWAKE));
                        byReason.computeIfAbsent(why, key -> new ArrayList<>()).add(sleep.cell());
                    }));
        }
        String reason = byReason.entrySet().stream()
                .limit(MOST_REASONS)
                .map(some -> "Waking " + CellLists.brief(some.getValue()) + " because " + some.getKey() + ".")
                .collect(Collectors.joining(" "));
        return intents.isEmpty()
                ? Optional.empty()
                : Optional.of(Decision.plain(CycleRecord.Result.RESTORED, Purpose.WAKE, reason, intents));
    }

    static Collection<List<Setting>> byRadio(DomainSnapshot domain, List<Setting> sleeps) {
        Function<Setting, List<String>> radioOf = sleep -> {
            String radio = domain.described()
                    .get(domain.cell(sleep.cell()).orElseThrow().index())
                    .radio();
            return radio.isEmpty() ? List.of("", sleep.cell()) : List.of(radio);
        };
        return sleeps.stream()
                .collect(Collectors.groupingBy(radioOf, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}

package dev.plateau.controller.verify;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.plugin.HarmCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges the levers that rest for longer than a plan lasts, such as tilt, by a period and the like hour before it. */
public final class SlowMoves {
    /** A crowd or a fault of its own spoils a cell's hour or two, where a wrong setting goes on doing harm. */
    private static final int HOURS_OF_HARM = 3;

    private final DomainSnapshot domain;

    /** The settings that have gone further from their baseline since the like hour, each with its way back. */
    private final List<Intent> movedSince = new ArrayList<>();

    private final Map<String, String> findings = new LinkedHashMap<>();
    private final Map<String, Integer> harmedHours = new HashMap<>();

    /**
     * @param like the same hour of an earlier day; null if there is none
     * @param harmedBefore the {@link LikeHour#harmedHours} of the hour that has just passed
     */
    public SlowMoves(DomainSnapshot domain, @Nullable LikeHour like, Map<String, Integer> harmedBefore) {
        this.domain = domain;
        if (like == null) {
            return;
        }
        settings(domain.state()).filter(domain.settings()::isFree).forEach(setting -> {
            double then =
                    like.values().getOrDefault(setting.lever(), Map.of()).getOrDefault(setting.cell(), setting.value());
            double back = Math.max(
                    Math.min(setting.baseline(), setting.value()),
                    Math.min(Math.max(setting.baseline(), setting.value()), then));
            if (!setting.same(back, setting.value()) && domain.settings().allows(setting, back)) {
                movedSince.add(Intent.of(setting, back));
            }
        });
        if (!movedSince.isEmpty()) {
            judge(domain.comparedWith(like.cells()));
            findings.keySet().forEach(cell -> harmedHours.put(cell, 1 + harmedBefore.getOrDefault(cell, 0)));
        }
    }

    /** A domain's settings of such levers. */
    public static Stream<Setting> settings(DomainState state) {
        Map<String, Boolean> slow = new HashMap<>();
        return state.settings().stream()
                .filter(setting ->
                        !setting.notional() && !setting.isOfRelation() && !SleepSetting.isAt(setting.address()))
                .filter(setting -> slow.computeIfAbsent(
                        setting.lever(),
                        lever -> state.policy()
                                        .reachOf(lever)
                                        .rest()
                                        .compareTo(state.policy().outlook().planEvery())
                                > 0));
    }

    /** This period, for the next like hour to be judged by. */
    public LikeHour toKeep() {
        return new LikeHour(
                domain.state().periodStart(),
                domain.cells().stream()
                        .collect(Collectors.toMap(
                                ObservedCell::name,
                                cell -> new DomainMemory.Entry(cell.measurement(), Double.NaN, List.of()))),
                settings(domain.state())
                        .collect(
                                Collectors.groupingBy(Setting::lever, Collectors.toMap(Setting::cell, Setting::value))),
                harmedHours);
    }

    /** Why a move must be undone, once its harm has lasted. */
    public Optional<String> harm() {
        List<String> harmed = lastinglyHarmed();
        return harmed.stream()
                .findFirst()
                .map(first -> "For " + HOURS_OF_HARM + " hours, " + CellLists.brief(harmed)
                        + " did worse than at the same hours before a "
                        + wayBack().get(0).setting().lever() + " moved (" + first + ": " + findings.get(first) + ").");
    }

    /** For the moved cells in or beside the harm, and those that share their antennas. */
    public List<Intent> wayBack() {
        Set<String> near = withNeighbours(domain, lastinglyHarmed().stream())
                .map(ObservedCell::name)
                .collect(Collectors.toSet());
        Set<String> antennas = movedSince.stream()
                .map(intent -> intent.setting().cell())
                .filter(near::contains)
                .map(this::antennaOf)
                .collect(Collectors.toSet());
        return movedSince.stream()
                .filter(intent -> antennas.contains(antennaOf(intent.setting().cell())))
                .toList();
    }

    private void judge(DomainSnapshot compared) {
        Policy.Verify limits = domain.policy().verify();
        List<HarmCheck> checks = List.of(
                new TrafficLoss(limits.maxTrafficLoss()),
                new CoverageDecline(limits.maxCoverageLoss()),
                new KpiDecline(limits.kpis(), limits.minKpiEvents()));
        withNeighbours(
                        compared,
                        movedSince.stream().map(intent -> intent.setting().cell()))
                .forEach(cell -> checks.stream()
                        .flatMap(check -> check.harm(cell, compared).stream())
                        .findFirst()
                        .ifPresent(finding -> findings.put(cell.name(), finding)));
    }

    private List<String> lastinglyHarmed() {
        return findings.keySet().stream()
                .filter(cell -> harmedHours.getOrDefault(cell, 0) >= HOURS_OF_HARM)
                .toList();
    }

    private String antennaOf(String cell) {
        String antenna = domain.described()
                .get(domain.cell(cell).orElseThrow().index())
                .antenna()
                .name();
        return antenna.isEmpty() ? cell : antenna;
    }

    private static Stream<ObservedCell> withNeighbours(DomainSnapshot domain, Stream<String> cells) {
        return cells.flatMap(name -> domain.cell(name).stream())
                .flatMap(cell -> Stream.concat(Stream.of(cell), domain.neighbours(cell).stream()))
                .map(ObservedCell::index)
                .distinct()
                .map(domain.cells()::get);
    }
}

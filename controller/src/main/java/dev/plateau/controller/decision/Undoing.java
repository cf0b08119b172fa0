package dev.plateau.controller.decision;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.DomainSettings;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.guard.DataChecks;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.lever.PowerFloors;
import dev.plateau.controller.verify.Harm;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes settings back to values that they have had. It needs no model and no lever, so a plug-in that fails cannot stop
 * it. While it may not be written, the need is found again in each period.
 */
final class Undoing {
    private Undoing() {}

    /** The neighbours of a cell that has just left a hole return to baseline at once, even from quarantine. From there, plans take over. */
    static Optional<Decision> coverOutage(DomainSnapshot domain) {
        DomainSettings settings = domain.settings();
        Set<String> covered = Set.copyOf(domain.memory().offAir());
        Set<Setting> levers = domain.cells().stream()
                .filter(cell -> cell.isOurs()
                        && !cell.isOffAir()
                        && domain.neighbours(cell).stream()
                                .anyMatch(near -> domain.leavesAHole(near) && !covered.contains(near.name())))
                .flatMap(cell -> settings.of(cell.name()).stream())
                .filter(setting -> !setting.isOfRelation() && setting.isMoved() && settings.isFree(setting))
                .filter(setting -> settings.allows(setting, setting.baseline()) && !PowerFloors.coversAnOutage(setting))
                .collect(Collectors.toSet());
        if (levers.isEmpty()) {
            return Optional.empty();
        }
        List<Intent> intents = settings.free()
                .filter(setting ->
                        setting.isMoved() && settings.leversAtTheEndsOf(setting).anyMatch(levers::contains))
                .map(setting -> Intent.of(setting, setting.baseline()))
                .toList();
        String reason = "Off air: "
                + CellLists.of(
                        domain.cells().stream().filter(ObservedCell::isOffAir).toList()) + ". Back to baseline: "
                + CellLists.brief(Change.cellsOf(Intent.changesOf(intents))) + ".";
        return Optional.of(Decision.plain(Result.RESTORED, Purpose.OUTAGE, reason, intents)
                .under(domain.state().control()));
    }

    /** Takes the whole move back, because the settings before it are known to work and a mixture is not. */
    static Decision rollBack(DomainSnapshot domain, Harm harm) {
        DomainSettings settings = domain.settings();
        List<Intent> intents = settings.free()
                .filter(Setting::isUnverified)
                .map(setting -> {
                    // If the knob has changed since, it may only take the baseline.
                    double before = Objects.requireNonNull(setting.fallback());
                    return Intent.of(
                            setting,
                            setting.isOfRelation() || settings.allows(setting, before) ? before : setting.baseline());
                })
                .toList();
        return new Decision(
                        Result.ROLLED_BACK,
                        Purpose.ROLLBACK,
                        harm.finding().reason(),
                        Intent.changesOf(intents),
                        intents,
                        List.of(harm.finding()),
                        harm.suspects(),
                        null,
                        false)
                .under(domain.state().control());
    }

    /** Returns what no plan would: the settings of a lever that has left the policy, and relations whose cells are back. */
    static Optional<Decision> returnStrays(DomainSnapshot domain) {
        DomainSettings settings = domain.settings();
        Control control = domain.state().control();
        if (control.mode() != Mode.AUTO
                || control.paused()
                || DataChecks.timing(domain.state()).isPresent()) {
            return Optional.empty();
        }
        Predicate<Setting> strays = setting -> setting.isMoved()
                && settings.isFree(setting)
                && settings.allows(setting, setting.baseline())
                && domain.cell(setting.cell())
                        .filter(cell -> !cell.isHeld() && !cell.isOffAir())
                        .isPresent()
                && (!Levers.isKnown(setting.lever(), domain.policy())
                        || settings.leversAtTheEndsOf(setting).noneMatch(Setting::isMoved));
        List<Intent> intents = Intent.together(settings.free()
                .filter(strays)
                .flatMap(setting -> settings.stored(setting.address().reversed()).filter(strays).stream()
                        .filter(back -> setting.cell().compareTo(back.cell()) <= 0)
                        .map(back -> Stream.of(setting, back)
                                .distinct()
                                .map(side -> Intent.of(side, side.baseline()))
                                .toList()))
                .toList());
        String cells = CellLists.brief(intents.stream()
                .map(intent -> intent.setting().cell())
                .distinct()
                .toList());
        return intents.isEmpty()
                ? Optional.empty()
                : Optional.of(Decision.plain(
                        Result.MOVED,
                        Purpose.RETURN,
                        "Returning what no plan needs any longer to baseline: " + cells + ".",
                        intents));
    }
}

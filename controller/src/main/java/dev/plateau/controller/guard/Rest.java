package dev.plateau.controller.guard;

import dev.plateau.config.Durations;
import dev.plateau.controller.domain.DomainSettings;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;
import java.time.Duration;

/** Keeps the least time between two moves of one lever on a cell. */
record Rest(DomainSettings settings, Duration least) implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        return !least.isZero()
                        && settings.stored(Address.of(lever.parameter(), cell.name()))
                                .filter(setting -> setting.lastMove().direction() != 0
                                        && domain.now()
                                                .isBefore(setting.changedAt().plus(least)))
                                .isPresent()
                ? Bound.hold(
                        lever,
                        cell,
                        "their " + lever.id() + " moved in the last " + Durations.describe(least) + " (limits.levers."
                                + lever.id() + ".min_interval)")
                : Bound.NONE;
    }
}

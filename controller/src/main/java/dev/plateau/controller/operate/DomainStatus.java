package dev.plateau.controller.operate;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.AdapterHealth;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Pause;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.RestoreReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A domain at a glance.
 *
 * @param restoring a restore was asked for, and read-back does not yet show all that it can bring back
 * @param engaged the trigger load was passed, and congestion has not ended since
 * @param obstacle why no period can be had; empty if nothing is wrong
 * @param replica the replica that holds its lease, if any does
 * @param cellsOffBaseline cells that the controller has moved, yielded ones aside
 * @param holds those in the store; the configuration's exclusions show on each cell
 * @param proposal the one that is open or approved, if any
 * @param restore how the last restore went, until the domain is resumed
 * @param alerts gravest first
 */
public record DomainStatus(
        String name,
        Mode mode,
        boolean paused,
        boolean restoring,
        boolean engaged,
        boolean stalled,
        String obstacle,
        @Nullable String replica,
        int cells,
        int cellsOffBaseline,
        int cellsAsleep,
        int openWrites,
        List<Hold> holds,
        @Nullable CycleRecord lastCycle,
        @Nullable Proposal proposal,
        List<AdapterHealth> adapters,
        @Nullable Pause pause,
        @Nullable RestoreReport restore,
        List<Alert> alerts) {}

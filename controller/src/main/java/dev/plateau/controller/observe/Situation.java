package dev.plateau.controller.observe;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Proposal;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a decision takes from the store and the configuration. It is stored with the cycle, for replay.
 *
 * @param now on the adapters' clock
 * @param cells the domain's cells that the adapters list now
 * @param holds those in the store, and the configuration's exclusions
 * @param writing the cells that have an open write
 * @param memory the stored form of a {@link Recollection}; empty at first
 */
public record Situation(
        Policy policy,
        Control control,
        long cycle,
        long epoch,
        Instant now,
        Instant periodStart,
        Instant periodEnd,
        LoopProgress progress,
        List<ManagedCell> cells,
        List<Hold> holds,
        Set<String> writing,
        @Nullable Proposal proposal,
        byte[] memory) {

    /** Whether the period began before the last write, and so cannot show its effect. */
    public boolean periodPredatesWrite() {
        return periodStart.isBefore(progress.lastWriteAt());
    }

    public Situation under(Policy other) {
        return new Situation(
                other,
                control,
                cycle,
                epoch,
                now,
                periodStart,
                periodEnd,
                progress,
                cells,
                holds,
                writing,
                proposal,
                memory);
    }
}

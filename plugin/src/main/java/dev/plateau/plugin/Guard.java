package dev.plateau.plugin;

import dev.plateau.model.lever.Lever;
import java.util.List;
import java.util.Optional;

/** Narrows what a plan may do, and may refuse it. Rollbacks, outage cover and restores pass no guard. */
public interface Guard extends Extension {
    /**
     * The powers that one of the domain's cells may have after this cycle. It is asked before planning, so that the
     * other cells are planned around it. A bound can bring a cell back towards its baseline, but never push it away.
     */
    default PowerBound bound(CellSnapshot cell, Snapshot domain) {
        return PowerBound.NONE;
    }

    /** The same for any lever that may move, if its value is known. By default, what the other method says of it. */
    default Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        PowerBound power = bound(cell, domain);
        if (lever.id().equals(Lever.POWER.id())) {
            return new Bound(power.lowestDbm(), power.highestDbm(), power.reason());
        }
        return power.holds() ? Bound.hold(lever, cell, power.reason()) : Bound.NONE;
    }

    /** Why this plan must not be carried out, as a sentence; empty if it may. It is asked only if some cell moves. */
    default Optional<String> veto(List<CellPlan> plan, Snapshot domain) {
        return Optional.empty();
    }
}

package dev.plateau.controller.decision;

import dev.plateau.controller.config.Outlook;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.week.Week;
import dev.plateau.model.Decibels;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.Bounds;
import java.util.List;
import java.util.Optional;

/** What the pooled reports allow a plan to do. */
record Evidence(DomainSnapshot domain, Week week) {
    /** What is missing before anything can be planned. */
    Optional<String> lack() {
        Outlook outlook = domain.policy().outlook();
        List<ObservedCell> unknown = unknown();
        int members = domain.modelledMembers().size();
        if (unknown.size() > domain.policy().data().maxMissingShare() * members) {
            return Optional.of("Waiting for reports: " + unknown.size() + " of " + members + " cells have fewer than "
                    + outlook.minReports() + " (outlook.min_reports): " + CellLists.of(unknown) + ".");
        }
        int named = week.neighboursNamed();
        int needed = Math.min(outlook.minNeighbours(), domain.network().cellCount() - 1);
        return named < needed
                ? Optional.of("Waiting for better reports: they name up to " + named + " neighbours, and a plan needs "
                        + needed + " (outlook.min_neighbours).")
                : Optional.empty();
    }

    /** A cell with too few reports stays. No other is cut so far that its weakest user would lose service. */
    Bounds bounds() {
        Bounds.Builder bounds = Bounds.builder("the pooled reports");
        unknown().forEach(cell -> bounds.hold(cell.index()));
        for (ObservedCell cell : domain.modelledMembers()) {
            int prbs = domain.network().cell(cell.index()).prbs();
            double lowestDbm = domain.policy().outlook().minServiceDbm()
                    - Decibels.referenceSignalDbm(0, prbs)
                    - week.weakestGainDb(cell.index());
            bounds.within(Lever.POWER, cell.index(), Math.min(cell.baselineDbm(), lowestDbm), Double.POSITIVE_INFINITY);
        }
        return bounds.build();
    }

    private List<ObservedCell> unknown() {
        return domain.modelledMembers().stream()
                .filter(cell -> week.reportCount(cell.index())
                        < Math.min(domain.policy().outlook().minReports(), week.room()))
                .toList();
    }
}

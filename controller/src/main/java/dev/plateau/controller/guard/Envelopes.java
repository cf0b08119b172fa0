package dev.plateau.controller.guard;

import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** What the approved envelopes leave each cell. One that is in none, or is already outside its range, stays as it is. */
final class Envelopes implements Guard {
    private final List<Map.Entry<Predicate<String>, CalendarEntry.Envelope>> ranges;

    Envelopes(List<CalendarEntry> envelopes) {
        ranges = envelopes.stream()
                .map(entry -> Map.entry(entry.selector(), Objects.requireNonNull(entry.range())))
                .toList();
    }

    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        double lowestDbm = Double.POSITIVE_INFINITY;
        double highestDbm = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Predicate<String>, CalendarEntry.Envelope> range : ranges) {
            if (range.getKey().test(cell.name())) {
                lowestDbm = Math.min(
                        lowestDbm, cell.baselineDbm() - range.getValue().maxCutDb());
                highestDbm = Math.max(
                        highestDbm, cell.baselineDbm() + range.getValue().maxRaiseDb());
            }
        }
        return cell.powerDbm() >= lowestDbm - PowerChange.SAME_DB && cell.powerDbm() <= highestDbm + PowerChange.SAME_DB
                ? new PowerBound(lowestDbm, highestDbm, "their approved envelope ends there")
                : PowerBound.hold(cell, "no approved envelope covers them");
    }
}

package dev.plateau.controller.guard;

import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Change;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.LeverState;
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
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        LeverState state = cell.lever(lever);
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Predicate<String>, CalendarEntry.Envelope> range : ranges) {
            CalendarEntry.Leeway leeway = range.getValue().levers().get(lever.id());
            if (leeway != null && range.getKey().test(cell.name())) {
                lowest = Math.min(lowest, state.baseline() - leeway.under());
                highest = Math.max(highest, state.baseline() + leeway.over());
            }
        }
        return state.value() >= lowest - Change.SAME && state.value() <= highest + Change.SAME
                ? new Bound(lowest, highest, "their approved envelope ends there")
                : Bound.hold(lever, cell, "no approved envelope covers them");
    }
}

package dev.plateau.controller.api;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.store.Frame;
import dev.plateau.model.lever.Lever;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One cell's part in a move. */
public record ChangeDocument(String cell, List<Move> levers) implements NamedMembers.OfChange {
    /** A lever that stays where it is may be listed too. */
    public record Move(String lever, String unit, double from, double to) {
        static Move of(Lever lever, double from, double to) {
            return new Move(lever.id(), lever.unit(), from, to);
        }
    }

    /** The changes of one cycle, by cell. Each cell's power is listed first, even if it stays. */
    public static List<ChangeDocument> of(List<Change> changes, DomainView view, long cycle) {
        Map<String, String> units = view.units();
        Map<String, Frame.Point> frame = view.frame(cycle);
        Map<String, Map<String, Move>> byCell = new LinkedHashMap<>();
        for (Change change : changes) {
            double powerDbm = frame.getOrDefault(change.cell(), Frame.Point.UNKNOWN)
                    .lever(Lever.POWER.id())
                    .value();
            byCell.computeIfAbsent(
                            change.cell(),
                            cell -> new LinkedHashMap<>(
                                    Map.of(Lever.POWER.id(), Move.of(Lever.POWER, powerDbm, powerDbm))))
                    .put(
                            change.lever(),
                            new Move(
                                    change.lever(),
                                    units.getOrDefault(change.lever(), ""),
                                    change.from(),
                                    change.to()));
        }
        return byCell.entrySet().stream()
                .map(cell -> new ChangeDocument(
                        cell.getKey(), List.copyOf(cell.getValue().values())))
                .toList();
    }
}

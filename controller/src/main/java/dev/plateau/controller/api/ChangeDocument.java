package dev.plateau.controller.api;

import dev.plateau.controller.domain.PowerChange;
import dev.plateau.model.lever.Lever;
import java.util.List;

/** One cell's part in a move. */
public record ChangeDocument(String cell, List<Move> levers) implements NamedMembers.OfChange {
    /** A lever that stays where it is may be listed too. */
    public record Move(String lever, String unit, double from, double to) {
        static Move of(Lever lever, double from, double to) {
            return new Move(lever.id(), lever.unit(), from, to);
        }
    }

    public static List<ChangeDocument> of(List<PowerChange> changes) {
        return changes.stream()
                .map(change -> {
                    Move power = Move.of(Lever.POWER, change.fromDbm(), change.toDbm());
                    Move offset = Move.of(Lever.OFFSET, change.fromOffsetDb(), change.toOffsetDb());
                    return new ChangeDocument(
                            change.cell(), change.movesOffset() ? List.of(power, offset) : List.of(power));
                })
                .toList();
    }
}

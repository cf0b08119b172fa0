package dev.plateau.controller.api;

import dev.plateau.controller.domain.OffsetState;
import dev.plateau.model.lever.Lever;

/**
 * A relation's value that the controller has taken off its baseline, or is moving.
 *
 * @param intended NaN unless a write of it is open
 */
public record RelationDocument(
        String cell, String neighbour, String lever, String unit, double value, double baseline, double intended)
        implements NamedMembers.OfRelation {
    public static RelationDocument of(OffsetState.Shifted relation) {
        return new RelationDocument(
                relation.cell(),
                relation.neighbour(),
                Lever.OFFSET.id(),
                Lever.OFFSET.unit(),
                relation.fromDb(),
                relation.baselineDb(),
                relation.toDb() == relation.fromDb() ? Double.NaN : relation.toDb());
    }
}

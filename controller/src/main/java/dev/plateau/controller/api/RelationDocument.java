package dev.plateau.controller.api;

import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.operate.DomainView;

/**
 * A relation's value that the controller has taken off its baseline, or is moving.
 *
 * @param intended NaN unless a write of it is open
 */
public record RelationDocument(
        String cell, String neighbour, String lever, String unit, double value, double baseline, double intended)
        implements NamedMembers.OfRelation {
    public static RelationDocument of(DomainView.Relation relation) {
        Setting setting = relation.setting();
        return new RelationDocument(
                setting.cell(),
                setting.address().reversed().cell(),
                setting.lever(),
                setting.unit(),
                setting.value(),
                setting.baseline(),
                relation.intended());
    }
}

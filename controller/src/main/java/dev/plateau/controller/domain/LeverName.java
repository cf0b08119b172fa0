package dev.plateau.controller.domain;

import dev.plateau.model.lever.Lever;

/** What the store and the adapters need to know of a lever. */
public record LeverName(String id, String unit, String parameter) {
    public static LeverName of(Lever lever) {
        return new LeverName(lever.id(), lever.unit(), lever.parameter());
    }
}

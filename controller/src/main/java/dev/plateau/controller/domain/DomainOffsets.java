package dev.plateau.controller.domain;

import java.util.List;

/**
 * What a decision knows of handover offsets.
 *
 * @param relations those that the adapters list and that are not barred; none while offsets are off
 */
public record DomainOffsets(OffsetState state, List<Leeway> relations) {
    public static final DomainOffsets NONE = new DomainOffsets(OffsetState.BASELINE, List.of());

    /** How far one direction of a relation can go down and up in whole decibels, with every value on the way allowed. */
    public record Leeway(String cell, String neighbour, int downDb, int upDb) {}
}

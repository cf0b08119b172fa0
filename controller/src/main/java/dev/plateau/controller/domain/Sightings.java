package dev.plateau.controller.domain;

import java.util.List;
import java.util.Map;

/**
 * What the adapters last showed of a domain's cells, for people to see. No decision rests on it.
 *
 * @param yieldedDbm the powers of the cells that someone else changed
 */
public record Sightings(List<String> offAir, Map<String, Double> yieldedDbm) {
    public static final Sightings NONE = new Sightings(List.of(), Map.of());
}

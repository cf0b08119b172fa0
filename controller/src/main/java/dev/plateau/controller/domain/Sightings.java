package dev.plateau.controller.domain;

import java.util.List;

/** What the adapters last showed of a domain's cells, for people to see. No decision rests on it. */
public record Sightings(List<String> offAir) {
    public static final Sightings NONE = new Sightings(List.of());
}

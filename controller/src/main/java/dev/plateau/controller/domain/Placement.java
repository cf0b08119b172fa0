package dev.plateau.controller.domain;

import dev.plateau.plugin.Place;

/** Where a cell stands in the network, for people to see. A name that its adapter does not give is empty. */
public record Placement(String name, String site, String sector, String carrier, Place place) {}

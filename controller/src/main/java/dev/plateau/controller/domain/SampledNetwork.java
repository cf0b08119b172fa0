package dev.plateau.controller.domain;

import dev.plateau.model.Network;
import dev.plateau.model.Sighting;

/** Cells and their samples, with what those say beyond the levels on their own carrier. */
public record SampledNetwork(Network network, Sighting.Table sightings) {}

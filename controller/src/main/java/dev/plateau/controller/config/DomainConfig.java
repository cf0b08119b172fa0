package dev.plateau.controller.config;

import java.time.Duration;
import java.util.List;

/**
 * A set of cells that are optimised together.
 *
 * @param carriers the carriers whose cells it takes; empty for all
 * @param excluded cells of the domain that are never moved
 * @param mode holds until an operator sets another, and again whenever the configured one is edited
 * @param poll how often it asks its adapters for a new period
 */
public record DomainConfig(
        String name,
        List<String> adapters,
        List<String> carriers,
        CellNames cells,
        CellNames excluded,
        Mode mode,
        Duration poll,
        Policy policy) {

    static DomainConfig read(String name, Section section, List<String> knownAdapters, Policy shared) {
        section.allow("adapters", "carriers", "cells", "exclude", "mode", "poll", "policy");
        List<String> adapters = section.texts("adapters").stream().distinct().toList();
        if (adapters.isEmpty() && knownAdapters.size() > 1) {
            throw section.error("adapters", "is missing; list some of: " + String.join(", ", knownAdapters));
        }
        for (String adapter : adapters) {
            if (!knownAdapters.contains(adapter)) {
                throw section.error(
                        "adapters",
                        "\"" + adapter + "\" is not under adapters; " + Suggestions.advice(adapter, knownAdapters));
            }
        }
        return new DomainConfig(
                name,
                adapters.isEmpty() ? knownAdapters : adapters,
                section.texts("carriers"),
                new CellNames(section.has("cells") ? section.texts("cells") : List.of("*")),
                new CellNames(section.texts("exclude")),
                section.choice("mode", Mode.SHADOW),
                section.duration("poll", Duration.ofSeconds(10)),
                Policy.read(section.section("policy"), shared));
    }

    /** Whether this domain would take the cell, earlier domains aside. */
    public boolean selects(String adapter, String carrier, String cell) {
        return adapters.contains(adapter) && (carriers.isEmpty() || carriers.contains(carrier)) && cells.contains(cell);
    }
}

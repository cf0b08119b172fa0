package dev.plateau.controller.config;

import dev.plateau.config.BadKey;
import dev.plateau.config.Suggestions;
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

    record Keys(
            List<String> adapters,
            List<String> carriers,
            List<String> cells,
            List<String> exclude,
            Mode mode,
            Duration poll,
            Policy policy) {
        DomainConfig toConfig(String name, List<String> known) {
            if (adapters.isEmpty() && known.size() > 1) {
                throw new BadKey("adapters", "is missing; list some of: " + String.join(", ", known));
            }
            for (String adapter : adapters) {
                if (!known.contains(adapter)) {
                    throw new BadKey(
                            "adapters",
                            "\"" + adapter + "\" is not under adapters; " + Suggestions.advice(adapter, known));
                }
            }
            return new DomainConfig(
                    name,
                    adapters.isEmpty() ? known : adapters.stream().distinct().toList(),
                    carriers,
                    new CellNames(cells),
                    new CellNames(exclude),
                    mode,
                    poll,
                    policy);
        }
    }

    /** Whether this domain would take the cell, earlier domains aside. */
    public boolean selects(String adapter, String carrier, String cell) {
        return adapters.contains(adapter) && (carriers.isEmpty() || carriers.contains(carrier)) && cells.contains(cell);
    }
}

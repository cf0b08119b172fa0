package dev.plateau.controller.ran;

import dev.plateau.controller.domain.AdapterHealth;
import java.util.List;
import java.util.Optional;

/** The adapters of one domain, in the order configured. */
public record Adapters(List<AdapterClient> all) {
    public Optional<AdapterClient> named(String name) {
        return all.stream().filter(client -> client.name().equals(name)).findFirst();
    }

    /** The health of those that have been called. */
    public List<AdapterHealth> health() {
        return all.stream().flatMap(client -> client.health().stream()).toList();
    }
}

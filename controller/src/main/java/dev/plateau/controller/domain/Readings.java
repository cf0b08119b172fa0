package dev.plateau.controller.domain;

import dev.plateau.model.lever.Address;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a domain's adapters show of its parameters at one time.
 *
 * @param answered for each parameter, the cells whose adapter answered for it, as addresses with no neighbour
 * @param perRelation the parameters that belong to relations
 * @param time the latest of the adapters' clocks; the epoch if none answered
 */
public record Readings(Map<Address, Reading> byAddress, Set<Address> answered, Set<String> perRelation, Instant time) {
    public Reading at(Address address) {
        return byAddress.getOrDefault(address, Reading.UNKNOWN);
    }

    /** Whether the adapter answered for this address's parameter and cell, with or without a value. */
    public boolean covers(Address address) {
        return answered.contains(Address.of(address.parameter(), address.cell()));
    }

    /** Whether it is of a relation that its adapter no longer has. */
    public boolean isGone(Address address) {
        return address.neighbour() != null && covers(address) && !byAddress.containsKey(address);
    }

    public List<Address> relations(String parameter) {
        return byAddress.keySet().stream()
                .filter(address ->
                        address.neighbour() != null && address.parameter().equals(parameter))
                .toList();
    }
}

package dev.plateau.adapter.o1.output;

import dev.plateau.adapter.o1.network.DistinguishedName;

/**
 * Where a cell's knob lives.
 *
 * @param object the managed object that has the knob among its attributes
 * @param node the address of the server that manages it; empty for the configured one
 */
public record Target(String cell, DistinguishedName object, String node) {}

package dev.plateau.adapter.o1.output;

import dev.plateau.exports.network.DistinguishedName;

/**
 * Where a cell's knob, or the offset of one of its relations, lives.
 *
 * @param neighbour the other end of the relation; empty for the cell's own knob
 * @param object the managed object that has the knob among its attributes
 * @param node the address of the server that manages it; empty for the configured one
 */
public record KnobAddress(String cell, String neighbour, DistinguishedName object, String node) {
    public KnobAddress(String cell, DistinguishedName object, String node) {
        this(cell, "", object, node);
    }

    /** For the log. */
    public String name() {
        return neighbour.isEmpty() ? cell : cell + " to " + neighbour;
    }
}

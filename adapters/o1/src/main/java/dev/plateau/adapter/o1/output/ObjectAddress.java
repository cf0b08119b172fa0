package dev.plateau.adapter.o1.output;

import dev.plateau.exports.network.DistinguishedName;

/**
 * Where a parameter of a cell, or of one of its relations, lives.
 *
 * @param neighbour the other end of the relation; empty for the cell's own parameter
 * @param object the managed object that has it among its attributes
 * @param node the address of the server that manages it; empty for the configured one
 */
public record ObjectAddress(String cell, String neighbour, DistinguishedName object, String node) {
    public ObjectAddress(String cell, DistinguishedName object, String node) {
        this(cell, "", object, node);
    }

    /** The same for cells that share the object, and for no others. */
    public String objectId() {
        return node.isEmpty() ? object.toString() : node + "/" + object;
    }

    /** For the log. */
    public String name() {
        return neighbour.isEmpty() ? cell : cell + " to " + neighbour;
    }
}

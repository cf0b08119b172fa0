package dev.plateau.exports.network;

import dev.plateau.model.Cell;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A cell of the operator's list, with the names by which the network knows it.
 *
 * @param objects the managed objects that hold its counters; NR has two, in the distributed and the central unit
 * @param knobObject the managed object that holds its knob; empty if the cell must never be written
 * @param node the address of its own NETCONF server, if it has one
 * @param identity its ECI or NCI as measurement reports give it; may be empty
 * @param neighbours the names of the cells that it has relations with; may be empty
 * @param aliases its node or site with its number there, as {@code node-cell}
 */
public record ListedCell(
        Cell cell,
        List<DistinguishedName> objects,
        DistinguishedName knobObject,
        String node,
        String identity,
        OptionalInt arfcn,
        List<String> neighbours,
        List<String> aliases,
        ListedAntenna antenna,
        Optional<Path> patternFile) {

    /** A cell that counters name and no list describes. Its channel is the widest, so that no traffic is too much for it. */
    public static ListedCell unlisted(String name) {
        return new ListedCell(
                Cell.builder(name, 275, 1440, 0).build(),
                List.of(),
                DistinguishedName.parse(""),
                "",
                "",
                OptionalInt.empty(),
                List.of(),
                List.of(),
                ListedAntenna.USUAL,
                Optional.empty());
    }

    public String name() {
        return cell.name();
    }
}

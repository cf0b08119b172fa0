package dev.plateau.adapter.o1.output;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.network.RelationList;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads offsets where there is no server to ask: from the list of relations, which the operator keeps up to date. */
public record ListedOffsets(Path file, List<ListedCell> cells, String prefix) implements AttributeReader {
    public static ObjectAddress address(RelationList.Entry relation) {
        return new ObjectAddress(
                relation.cell().name(),
                relation.neighbour(),
                relation.object(),
                relation.cell().node());
    }

    @Override
    public Map<ObjectAddress, AttributeReading> read(List<ObjectAddress> targets) {
        Map<ObjectAddress, AttributeReading> listed = new HashMap<>();
        AttributeReading absent = AttributeReading.failed(file + " has no offset_db for the relation");
        try {
            for (RelationList.Entry relation : RelationList.read(file, cells, note -> {})) {
                AttributeReading reading = relation.offsetDb().isPresent()
                        ? AttributeReading.of(prefix + relation.offsetDb().getAsInt())
                        : absent;
                listed.put(
                        address(relation),
                        relation.barred() ? reading.with(AttributeReading.Permission.NO_HANDOVERS) : reading);
            }
        } catch (BadInputException e) {
            absent = AttributeReading.failed(String.valueOf(e.getMessage()));
        }
        Map<ObjectAddress, AttributeReading> readings = new HashMap<>();
        for (ObjectAddress target : targets) {
            readings.put(target, listed.getOrDefault(target, absent));
        }
        return readings;
    }
}

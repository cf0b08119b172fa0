package dev.plateau.adapter.sdk;

import dev.plateau.proto.CellRules;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.Relation;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The network's cells as they are during one call, checked against the contract. */
final class CheckedCells {
    private final Ran ran;
    private final Map<String, CellInfo> cells = new LinkedHashMap<>();

    CheckedCells(Ran ran) throws IOException {
        this.ran = ran;
        for (CellInfo cell : ran.cells()) {
            CellRules.fault(cell).ifPresent(fault -> {
                throw new ContractBreach(fault);
            });
            if (cells.put(cell.getCellId(), cell) != null) {
                throw new ContractBreach("cell \"" + cell.getCellId() + "\" is in the inventory twice");
            }
        }
    }

    List<CellInfo> cells() {
        return List.copyOf(cells.values());
    }

    /** The known cells among these, or every cell if none is named. */
    List<String> knownOrAll(List<String> cellIds) {
        return cellIds.isEmpty() ? List.copyOf(cells.keySet()) : known(cellIds);
    }

    Optional<CellInfo> find(String cellId) {
        return Optional.ofNullable(cells.get(cellId));
    }

    List<String> known(Collection<String> cellIds) {
        return cellIds.stream().filter(cells::containsKey).distinct().toList();
    }

    /** A reading for each of these known cells, in their order; it has no power where the network gave none. */
    Map<String, PowerReading> read(List<String> cellIds) throws IOException {
        Map<String, PowerReading> given = new HashMap<>();
        if (!cellIds.isEmpty()) {
            ran.read(cellIds).forEach(reading -> given.put(reading.getCellId(), reading));
        }
        Map<String, PowerReading> readings = new LinkedHashMap<>();
        for (String cellId : cellIds) {
            PowerReading reading = given.get(cellId);
            readings.put(
                    cellId,
                    reading == null
                            ? PowerReading.newBuilder().setCellId(cellId).build()
                            : MissingValues.leftOut(reading));
        }
        return readings;
    }

    /** The relations of these known cells. */
    Map<WriteRequest.Address, Relation> relations(List<String> cellIds) throws IOException {
        Map<WriteRequest.Address, Relation> relations = new LinkedHashMap<>();
        Set<String> asked = Set.copyOf(cellIds);
        for (Relation relation : cellIds.isEmpty() ? List.<Relation>of() : ran.relations(cellIds)) {
            WriteRequest.Address address = new WriteRequest.Address(relation.getCellId(), relation.getNeighbourId());
            if (address.neighbourId().isEmpty() || address.neighbourId().equals(address.cellId())) {
                throw new ContractBreach("a relation of cell \"" + address.cellId() + "\" names no other cell");
            }
            if (asked.contains(address.cellId()) && relations.put(address, relation) != null) {
                throw new ContractBreach(
                        "cell \"" + address.cellId() + "\" has two relations to \"" + address.neighbourId() + "\"");
            }
        }
        return relations;
    }
}

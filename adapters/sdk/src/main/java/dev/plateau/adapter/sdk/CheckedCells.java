package dev.plateau.adapter.sdk;

import dev.plateau.proto.CellRules;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Offsets;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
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
import java.util.function.Function;
import java.util.stream.Stream;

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
    List<Relation> relations(List<String> cellIds) throws IOException {
        List<Relation> given = cellIds.isEmpty() ? List.of() : ran.relations(cellIds);
        return List.copyOf(byAddress(given, Offsets::reading, true, cellIds).values());
    }

    /** Any parameter, at each address that it has on these known cells. */
    Map<SetpointAddress, ParameterReading> read(ParameterDefinition parameter, List<String> cellIds)
            throws IOException {
        if (cellIds.isEmpty()) {
            return Map.of();
        }
        Stream<ParameterReading> given = switch (parameter.getName()) {
            case OfferedParameters.POWER ->
                read(cellIds).values().stream()
                        .map(power -> Powers.reading(find(power.getCellId()).orElseThrow(), power));
            case OfferedParameters.OFFSET -> ran.relations(cellIds).stream().map(Offsets::reading);
            default -> ran.readParameter(parameter.getName(), cellIds).stream().map(MissingValues::leftOut);
        };
        return byAddress(given.toList(), reading -> reading, parameter.getPerRelation(), cellIds);
    }

    private static <T> Map<SetpointAddress, T> byAddress(
            List<T> given, Function<T, ParameterReading> asReading, boolean perRelation, List<String> cellIds) {
        Map<SetpointAddress, T> found = new LinkedHashMap<>();
        Set<String> asked = Set.copyOf(cellIds);
        for (T item : given) {
            ParameterReading reading = asReading.apply(item);
            SetpointAddress address = new SetpointAddress(reading.getCellId(), reading.getNeighbourId());
            OfferedParameters.fault(reading, perRelation).ifPresent(fault -> {
                throw new ContractBreach(address + " " + fault);
            });
            if (asked.contains(address.cellId()) && found.put(address, item) != null) {
                throw new ContractBreach(address + " is listed twice");
            }
        }
        return found;
    }
}

package dev.plateau.controller.observe;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.plugin.Measurement;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the domain's cells went through in a period, whether or not it can be planned from. */
public final class CountedCells {
    private CountedCells() {}

    /**
     * By slot. A period in which a cell was moved is no use to the model, but its users lived through it, and leaving it
     * out would hide the busiest cells in the busiest hours.
     */
    public static Map<Integer, Measurement> of(
            DomainSnapshot domain, DomainInventory inventory, List<List<GetMeasurementsResponse>> received) {
        CellTable table = new CellTable(
                domain.state(),
                domain.settings(),
                inventory,
                received.stream().map(CountedCells::cellTable).toList());
        Map<Integer, Measurement> counted = new HashMap<>();
        for (ObservedCell cell : domain.cells()) {
            if (cell.isMember()) {
                counted.put(
                        Objects.requireNonNull(cell.managed()).slot(),
                        table.cells.get(table.indexOf(cell.name())).counted());
            }
        }
        return counted;
    }

    private static List<CellMeasurement> cellTable(List<GetMeasurementsResponse> messages) {
        return messages.stream()
                .flatMap(message -> message.getCells().getCellsList().stream())
                .toList();
    }
}

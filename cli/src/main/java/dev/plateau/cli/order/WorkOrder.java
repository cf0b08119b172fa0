package dev.plateau.cli.order;

import dev.plateau.casefile.RelationTable.Relation;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.cli.report.Text;
import dev.plateau.model.Cell;
import dev.plateau.model.Settings;
import dev.plateau.solver.Solution;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The parameters to change, each with the value that it should have now and the one to enter. */
public final class WorkOrder {
    public static final String CHANGES = "changes.csv";
    public static final String BACKOUT = "backout.csv";

    private static final List<String> HEADER = List.of("cell", "neighbour", "parameter", "from", "to", "change_db");

    /** The neighbour is empty for a cell's own parameter. */
    public record Step(String cell, String neighbour, String parameter, String from, String to, double changeDb) {
        Step undone() {
            return new Step(cell, neighbour, parameter, to, from, -changeDb);
        }
    }

    private final KnobPreset knob;
    private final List<Step> steps = new ArrayList<>();
    private final List<String> inexactCells = new ArrayList<>();

    /** The two directions of a relation follow each other, so that work which is broken off leaves few pairs split. */
    public WorkOrder(KnobPreset knob, List<Cell> cells, Settings settings, List<RelationChange> relations) {
        this.knob = knob;
        for (int index = 0; index < cells.size(); index++) {
            addPower(cells.get(index), settings.powerDbm(index));
        }
        relations.stream()
                .sorted(Comparator.comparingInt((RelationChange change) -> Math.min(
                                change.relation().cell(), change.relation().neighbour()))
                        .thenComparingInt(change -> Math.max(
                                change.relation().cell(), change.relation().neighbour())))
                .forEach(change -> addOffsets(cells, change));
    }

    public List<Step> steps() {
        return List.copyOf(steps);
    }

    /** What to check before entering it, as sentences. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        cautions.add(
                "The values in force are worked out from the case. Where the network shows another, apply change_db to"
                        + " that, and correct the backout.");
        if (!inexactCells.isEmpty()) {
            cautions.add(Text.format(
                    "The case's power is no exact value of %s for %,d changed cells, such as %s; the nearest was taken.",
                    knob.parameter(), inexactCells.size(), inexactCells.get(0)));
        }
        return cautions;
    }

    /** Writes the backout first: no changes should ever lie there without it. */
    public void write(Path folder, boolean predicted) {
        List<Step> backout = new ArrayList<>(steps.stream().map(Step::undone).toList());
        Collections.reverse(backout);
        try (TableWriter undo = draft(folder.resolve(BACKOUT), backout, predicted);
                TableWriter changes = draft(folder.resolve(CHANGES), steps, predicted)) {
            undo.commit();
            changes.commit();
        }
    }

    private void addPower(Cell cell, double powerDbm) {
        String from = knob.valueAt(cell, cell.powerDbm());
        String to = knob.valueAt(cell, powerDbm);
        if (Math.abs(powerDbm - cell.powerDbm()) > Solution.CHANGED_FROM_DB && !from.equals(to)) {
            steps.add(new Step(cell.name(), "", knob.parameter(), from, to, powerDbm - cell.powerDbm()));
            if (!knob.isExact(cell)) {
                inexactCells.add(cell.name());
            }
        }
    }

    private void addOffsets(List<Cell> cells, RelationChange change) {
        Relation relation = change.relation();
        String cell = cells.get(relation.cell()).name();
        String neighbour = cells.get(relation.neighbour()).name();
        String parameter = knob.isLte() ? "cellIndividualOffset" : "cellIndividualOffset/rsrpOffsetSsb";
        steps.add(new Step(
                cell, neighbour, parameter, spelt(relation.offsetDb()), spelt(change.offsetDb()), change.changeDb()));
        steps.add(new Step(
                cell,
                neighbour,
                "q-OffsetCell",
                spelt(relation.idleOffsetDb()),
                spelt(change.idleOffsetDb()),
                -change.changeDb()));
    }

    private String spelt(double offsetDb) {
        return (knob.isLte() ? "dB" : "")
                + BigDecimal.valueOf(offsetDb).stripTrailingZeros().toPlainString();
    }

    private static TableWriter draft(Path file, List<Step> rows, boolean predicted) {
        TableWriter table = TableWriter.create(
                file,
                Stream.concat(HEADER.stream(), Stream.of("predicted").filter(column -> predicted))
                        .toList());
        for (Step step : rows) {
            table.markedText(step.cell).markedText(step.neighbour).text(step.parameter);
            // A minus sign would make a text look like a formula.
            for (String value : List.of(step.from, step.to)) {
                if (value.startsWith("-")) {
                    table.number(Double.parseDouble(value));
                } else {
                    table.text(value);
                }
            }
            table.number(step.changeDb, 2);
            if (predicted) {
                table.number(1);
            }
            table.endRow();
        }
        return table;
    }
}

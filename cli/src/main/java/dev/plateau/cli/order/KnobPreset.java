package dev.plateau.cli.order;

import dev.plateau.adapter.o1.knob.CellKnob;
import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CommandException;
import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.ran.v1.Knob;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * The parameter by which powers are to be changed. A case's powers are rounded, as 46 dBm is for 15 dBm an element, so
 * each cell is taken to be at the parameter's nearest value, and to move from there.
 */
public final class KnobPreset {
    /** Powers this close are the same setting. */
    private static final double SAME_DB = 0.01;

    /** A case's power this far from any value of the parameter is more than rounded. */
    private static final double ROUNDING_DB = 0.1;

    private final String name;
    private final KnobType type;

    private KnobPreset(String name) {
        this.name = name;
        type = KnobType.preset(name);
    }

    public static KnobPreset named(String given) {
        String name = given.toLowerCase(Locale.ROOT);
        if (!KnobType.presetNames().contains(name)) {
            throw new CommandException(
                    "--knob: " + Spelling.quote(given) + " is not " + String.join(" or ", KnobType.presetNames()));
        }
        return new KnobPreset(name);
    }

    public String name() {
        return name;
    }

    public boolean movesBorders() {
        return type.movesBorders();
    }

    String parameter() {
        return type.attribute();
    }

    String valueAt(Cell cell, double powerDbm) {
        return knob(cell).valueOf(powerDbm - roundingDb(cell)).text();
    }

    /** Whether the cell's power in the case is a value of the parameter. */
    boolean isExact(Cell cell) {
        return Math.abs(roundingDb(cell)) <= ROUNDING_DB;
    }

    /** The same cell, taking only the powers that both it and the parameter allow. */
    Cell constrain(Cell cell) {
        if (!type.values().isEmpty()) {
            if (!isExact(cell)) {
                throw new CommandException("--knob " + name + ": cell " + Spelling.quote(cell.name())
                        + " has a data_offset_db of " + cell.dataOffsetDb() + ", which is no value of " + parameter());
            }
            return among(
                    cell,
                    type.values().keySet().stream().flatMapToDouble(value -> knob(cell).powerDbm(value).stream()));
        }
        Cell unlimited = cell.toBuilder()
                .stepDb(0)
                .allowedPowersDbm(List.of())
                .minPowerDbm(Double.NEGATIVE_INFINITY)
                .maxPowerDbm(Cell.POWER_REACH_DBM)
                .build();
        Knob range = knob(unlimited).describe().orElseThrow();
        if (range.getStepDb() > 0 && !cell.powerGrid().isContinuous()) {
            return among(
                    cell,
                    DoubleStream.iterate(
                            range.getMinPowerDbm(),
                            dbm -> dbm <= range.getMaxPowerDbm(),
                            dbm -> dbm + range.getStepDb()));
        }
        double floorDbm = Math.min(cell.powerDbm(), range.getMinPowerDbm() + roundingDb(cell));
        return cell.toBuilder()
                .stepDb(Math.max(cell.stepDb(), range.getStepDb()))
                .minPowerDbm(Math.min(cell.maxPowerDbm(), Math.max(cell.minPowerDbm(), floorDbm)))
                .build();
    }

    private Cell among(Cell cell, DoubleStream enterableDbm) {
        Grid own = cell.powerGrid();
        double roundingDb = roundingDb(cell);
        List<Double> allowedDbm = enterableDbm
                .map(dbm -> dbm + roundingDb)
                .filter(dbm -> Math.abs(own.nearest(dbm) - dbm) <= SAME_DB)
                .mapToObj(own::nearest)
                .toList();
        if (allowedDbm.isEmpty()) {
            throw new CommandException("--knob " + name + ": no value of " + parameter()
                    + " is within the limits of cell " + Spelling.quote(cell.name()));
        }
        return cell.toBuilder().allowedPowersDbm(allowedDbm).build();
    }

    private double roundingDb(Cell cell) {
        CellKnob knob = knob(cell);
        return cell.powerDbm() - knob.powerDbm(knob.valueOf(cell.powerDbm())).orElse(cell.powerDbm());
    }

    private CellKnob knob(Cell cell) {
        return new CellKnob(type, cell);
    }
}

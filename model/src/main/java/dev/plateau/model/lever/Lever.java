package dev.plateau.model.lever;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * One number a cell that a plan may move. A lever says which values a cell may take, what they do to the radio, and which
 * parameters carry them out. Everything else, from the search to a restore, is the same for all levers. Two levers with
 * one id are the same lever. Several threads call it at once.
 */
public interface Lever {
    /** A cell's total power. */
    Lever POWER = new Power();

    /** A cell's handover offset: users go to the cell with the highest RSRP plus offset. */
    Lever OFFSET = new Offset();

    /** The RSRP from which a user takes a cell rather than a lower carrier. */
    Lever THRESHOLD = new Threshold();

    /** An antenna's electrical tilt. */
    Lever TILT = new Tilt();

    /** Those that act within one carrier, and need no positions. */
    List<Lever> BUILT_IN = List.of(POWER, OFFSET);

    /** All of Plateau's own. */
    List<Lever> OF_PLANS = List.of(POWER, OFFSET, THRESHOLD, TILT);

    /** Its name in {@code --levers}, in a policy and in history. */
    String id();

    /** As in "dB". */
    String unit();

    /** The name of the parameter that carries it out. */
    String parameter();

    /** The values that a cell may take. It is asked only of cells whose {@link #present} value is known. */
    Grid grid(Cell cell);

    /** What raising a cell's value by one unit does. */
    Effect effect();

    /** The value in force; empty if that is not known, and the cell then keeps it. */
    default OptionalDouble present(Cell cell) {
        return cell.setting(id());
    }

    /** Cells for which this is the same name move together, unless it is empty. */
    default String sharedBy(Cell cell) {
        return "";
    }

    /** The price of moving one unit, over that of a decibel of power. */
    default double price() {
        return 1;
    }

    /** Its column in a plan, as in {@code power_dbm}. */
    default String column() {
        return (id() + "_" + unit()).toLowerCase(Locale.ROOT).replace('-', '_');
    }

    /**
     * The writes that move each cell by its entry in {@code changes}, from the given values of the parameters. A group
     * that cannot be written is left out. By default each cell has a parameter of its own, in the lever's unit.
     */
    default List<Group> writes(List<String> cells, double[] changes, Parameters from) {
        List<Group> groups = new ArrayList<>();
        for (int cell = 0; cell < changes.length; cell++) {
            if (changes[cell] != 0) {
                from.shifted(Address.of(parameter(), cells.get(cell)), changes[cell])
                        .ifPresent(write -> groups.add(new Group(List.of(write))));
            }
        }
        return groups;
    }

    /** Those of these groups that the network can hold together, given its values. Earlier ones come first. */
    default List<Group> admit(List<Group> ranked, Parameters from) {
        return ranked;
    }
}

package dev.plateau.sim.export;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.Simulator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The attributes in which a network of whole sites would hold its thresholds, tilts and sleep. */
public enum ExportedParameter {
    ENTER("a4ThresholdRsrp", OfferedParameters.THRESHOLD, ",EUtranCellFDD=1"),
    LEAVE("a2ThresholdRsrp", OfferedParameters.THRESHOLD, ",EUtranCellFDD=1"),
    IDLE("threshXHighP", OfferedParameters.THRESHOLD, ",EUtranCellFDD=1,EUtranFreqRelation=1"),
    TILT("retTiltValue", OfferedParameters.TILT, ",AntennaFunction=1"),
    SLEEP("energySavingControl", OfferedParameters.ASLEEP_UNTIL, ",CESManagementFunction=1");

    /** The O1 adapter's settings for the tables that an export holds. */
    public static final String SETTINGS = """
            parameters:
              threshold:
                preset: a4ThresholdRsrp
                objects: enter.csv
                with:
                  leave: {preset: a2ThresholdRsrp, objects: leave.csv}
                  idle: {preset: threshXHighP, objects: idle.csv}
              tilt: {preset: retTiltValue, objects: tilt.csv}
              sleep: {preset: energySavingControl, objects: sleep.csv}
            """;

    private static final int INDEX_0_DBM = -140;
    private static final int LEAVE_MARGIN_DB = 4;
    private static final int LEAST_IDLE_DBM = -128;
    private static final String ASLEEP = "toBeEnergySaving";

    private final String attribute;
    private final String parameter;
    private final String object;

    ExportedParameter(String attribute, String parameter, String object) {
        this.attribute = attribute;
        this.parameter = parameter;
        this.object = object;
    }

    public static Optional<ExportedParameter> of(String attribute) {
        return Stream.of(values())
                .filter(one -> one.attribute.equals(attribute))
                .findFirst();
    }

    /** As the network would spell it; empty if the cell lacks it. */
    public Optional<String> read(Simulator simulator, int cell) {
        double value = simulator.value(parameter, cell);
        if (Double.isNaN(value)) {
            return Optional.empty();
        }
        return Optional.of(
                switch (this) {
                    case ENTER -> Long.toString(Math.round(value) - INDEX_0_DBM);
                    case LEAVE -> Long.toString(Math.round(value) - LEAVE_MARGIN_DB - INDEX_0_DBM);
                    case IDLE -> Long.toString(2 * Math.round(Math.ceil(value / 2)) - LEAST_IDLE_DBM);
                    case TILT -> Long.toString(Math.round(10 * value));
                    case SLEEP -> simulator.state(cell) == CellState.CELL_STATE_ASLEEP ? ASLEEP : "toBeNotEnergySaving";
                });
    }

    /**
     * Sets it as an engineer would. The simulator has one level for a threshold, which the others follow by themselves.
     *
     * @throws IllegalArgumentException if the cell lacks it, or the text is no number where one is needed
     */
    public void set(Simulator simulator, int cell, String text) {
        switch (this) {
            case ENTER -> simulator.set(parameter, cell, Double.parseDouble(text) + INDEX_0_DBM);
            case TILT -> simulator.set(parameter, cell, Double.parseDouble(text) / 10);
            case SLEEP -> {
                boolean sleeps = text.equals(ASLEEP);
                if (simulator.state(cell) == (sleeps ? CellState.CELL_STATE_ON : CellState.CELL_STATE_ASLEEP)) {
                    simulator.setState(cell, sleeps ? CellState.CELL_STATE_ASLEEP : CellState.CELL_STATE_ON);
                }
            }
            default -> {}
        }
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".csv";
    }

    String dn(ExportedCell cell) {
        return cell.element() + object;
    }
}

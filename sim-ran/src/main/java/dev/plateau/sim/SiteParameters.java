package dev.plateau.sim;

import dev.plateau.model.Cell;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The further parameters of a network of whole sites, in the contract's terms. */
final class SiteParameters {
    static final List<ParameterDefinition> DEFINITIONS = List.of(
            wholeNumbers(OfferedParameters.THRESHOLD, "dBm", -140, -44),
            wholeNumbers(OfferedParameters.TILT, "deg", 0, 15),
            Sleep.DEFINITION);

    private SiteParameters() {}

    /** A cell without a threshold is on the lowest carrier, which never sleeps. */
    static Map<String, Double> startValues(Cell cell) {
        Map<String, Double> values = new HashMap<>();
        cell.setting(OfferedParameters.TILT).ifPresent(tiltDeg -> values.put(OfferedParameters.TILT, tiltDeg));
        cell.setting(OfferedParameters.THRESHOLD).ifPresent(thresholdDbm -> {
            values.put(OfferedParameters.THRESHOLD, thresholdDbm);
            values.put(OfferedParameters.ASLEEP_UNTIL, Sleep.AWAKE);
        });
        return values;
    }

    static Optional<ParameterReading> reading(String parameter, Transmitter cell, OptionalDouble pending) {
        double value = cell.value(parameter);
        if (Double.isNaN(value)) {
            return Optional.empty();
        }
        ParameterReading.Builder reading = ParameterReading.newBuilder()
                .setCellId(cell.name())
                .setFixed(parameter.equals(OfferedParameters.ASLEEP_UNTIL)
                        && value == Sleep.AWAKE
                        && cell.state() == CellState.CELL_STATE_ASLEEP);
        if (!cell.has(CellFault.UNREADABLE_POWER)) {
            reading.setValue(value);
        }
        pending.ifPresent(reading::setPendingValue);
        return Optional.of(reading.build());
    }

    private static ParameterDefinition wholeNumbers(String name, String unit, int min, int max) {
        return ParameterDefinition.newBuilder()
                .setName(name)
                .setUnit(unit)
                .setAllowed(AllowedValues.newBuilder().setMin(min).setMax(max).setStep(1))
                .build();
    }
}

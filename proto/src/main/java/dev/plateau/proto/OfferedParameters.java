package dev.plateau.proto;

import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Everything that an adapter reads and sets, as one list: power, handover offsets and the further parameters. */
public final class OfferedParameters {
    /** A cell's data power in dBm. Its allowed values are those of each cell's knob. */
    public static final String POWER = "power";

    /** A relation's handover offset in dB. */
    public static final String OFFSET = "offset";

    /** The RSRP in dBm from which a user takes a cell rather than a lower carrier. */
    public static final String THRESHOLD = "threshold";

    /** An antenna's electrical tilt, in degrees down. */
    public static final String TILT = "tilt";

    /** The end of a cell's sleep, as {@link Sleep} writes it. */
    public static final String ASLEEP_UNTIL = "asleep_until";

    private static final int MAX_NAME_BYTES = 128;

    private OfferedParameters() {}

    /** Power, then offsets if they are offered, then the rest. */
    public static List<ParameterDefinition> offeredBy(Capabilities capabilities) {
        List<ParameterDefinition> offered = new ArrayList<>();
        offered.add(
                ParameterDefinition.newBuilder().setName(POWER).setUnit("dBm").build());
        if (Offsets.areOffered(capabilities)) {
            AllowedValues.Builder allowed = AllowedValues.newBuilder();
            capabilities.getAllowedOffsetsDbList().forEach(offsetDb -> allowed.addValues(offsetDb));
            allowed.setMin(allowed.getValues(0)).setMax(allowed.getValues(allowed.getValuesCount() - 1));
            offered.add(ParameterDefinition.newBuilder()
                    .setName(OFFSET)
                    .setUnit("dB")
                    .setPerRelation(true)
                    .setAllowed(allowed)
                    .build());
        }
        offered.addAll(capabilities.getParametersList());
        return offered;
    }

    public static Optional<ParameterDefinition> find(Capabilities capabilities, String name) {
        return offeredBy(capabilities).stream()
                .filter(parameter -> parameter.getName().equals(name))
                .findFirst();
    }

    /** The first rule that the capabilities' offsets or further parameters break. */
    public static Optional<String> fault(Capabilities capabilities) {
        Set<String> taken = new HashSet<>(List.of("", POWER, OFFSET));
        for (ParameterDefinition parameter : capabilities.getParametersList()) {
            Optional<String> fault =
                    taken.add(parameter.getName()) && parameter.getNameBytes().size() <= MAX_NAME_BYTES
                            ? Values.fault(parameter.getAllowed())
                            : Optional.of("needs a name of its own, of 1 to 128 bytes and neither power nor offset");
            if (parameter.getPerRelation()
                    && List.of(THRESHOLD, TILT, ASLEEP_UNTIL).contains(parameter.getName())) {
                fault = Optional.of("belongs to a cell, not to a relation");
            }
            if (fault.isPresent()) {
                return fault.map(words -> "parameter \"" + parameter.getName() + "\" " + words);
            }
        }
        return Offsets.fault(capabilities);
    }

    /** The first rule that a reading breaks, in words that follow its address. */
    public static Optional<String> fault(ParameterReading reading, boolean perRelation) {
        String neighbourId = reading.getNeighbourId();
        if (perRelation ? neighbourId.isEmpty() || neighbourId.equals(reading.getCellId()) : !neighbourId.isEmpty()) {
            return Optional.of(perRelation ? "names no other cell" : "has a parameter that belongs to a cell");
        }
        if (!Double.isFinite(reading.getValue() + reading.getPendingValue())) {
            return Optional.of("has a value that is not finite; leave it out instead");
        }
        return reading.hasAllowed() ? Values.fault(reading.getAllowed()) : Optional.empty();
    }
}

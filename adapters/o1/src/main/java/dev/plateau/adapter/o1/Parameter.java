package dev.plateau.adapter.o1;

import dev.plateau.exports.format.TimeSpan;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** What a client reads and sets as one number, however many attributes the network has for it. */
interface Parameter {
    /** Each address on these cells, with the values that it allows. One that cannot be read has no value. */
    List<ParameterReading> readings(Collection<String> cells);

    /** A result for each setpoint, in any order. */
    List<SetpointResult> write(List<ParameterSetpoint> setpoints);

    /** The cells on which it may have changed in a period. */
    Set<String> changedDuring(TimeSpan period);

    /** Finishes or undoes what a write left half done. */
    default void mend() {}

    static ParameterSetpoint setpoint(String cell, double from, double to) {
        return ParameterSetpoint.newBuilder()
                .setCellId(cell)
                .setExpectedValue(from)
                .setValue(to)
                .build();
    }
}

package dev.plateau.proto;

import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import java.util.stream.DoubleStream;

/** The contract's rules for comparing powers and for which of them a knob allows. */
public final class Powers {
    /** Two powers this close are the same power. */
    public static final double TOLERANCE_DB = Values.TOLERANCE;

    /** Half a step of whole dBm. A small cell's power in whole watts can be further off, and is then another power. */
    private static final double MOST_ROUNDING_DB = 0.5;

    private Powers() {}

    public static boolean same(double oneDbm, double otherDbm) {
        return Math.abs(oneDbm - otherDbm) <= TOLERANCE_DB;
    }

    /**
     * Whether a power in force is the one that was asked for, as someone would enter it: rounded either way to whole
     * watts, or to the nearest whole or tenth dBm. 32 W is such a rounding of 31,623 mW.
     */
    public static boolean isRoundingOf(double askedDbm, double actualDbm) {
        double askedWatts = Math.pow(10, askedDbm / 10 - 3);
        return DoubleStream.of(
                        10 * Math.log10(Math.floor(askedWatts)) + 30,
                        10 * Math.log10(Math.ceil(askedWatts)) + 30,
                        Math.round(askedDbm),
                        Math.round(10 * askedDbm) / 10.0,
                        askedDbm)
                .anyMatch(enteredDbm ->
                        same(enteredDbm, actualDbm) && Math.abs(enteredDbm - askedDbm) <= MOST_ROUNDING_DB);
    }

    public static boolean allows(Knob knob, double powerDbm) {
        return Values.allows(allowedBy(knob), powerDbm);
    }

    /** A knob's powers, in the form that every parameter's values have. */
    public static AllowedValues allowedBy(Knob knob) {
        AllowedValues.Builder allowed = AllowedValues.newBuilder()
                .setStep(knob.getStepDb())
                .addAllValues(knob.getAllowedPowersDbmList())
                .setTolerance(knob.getToleranceDb());
        if (knob.hasMinPowerDbm()) {
            allowed.setMin(knob.getMinPowerDbm());
        }
        if (knob.hasMaxPowerDbm()) {
            allowed.setMax(knob.getMaxPowerDbm());
        }
        return allowed.build();
    }

    /** A cell's power, in the form that every parameter's reading has. */
    public static ParameterReading reading(CellInfo cell, PowerReading power) {
        ParameterReading.Builder reading =
                ParameterReading.newBuilder().setCellId(power.getCellId()).setFixed(!cell.hasKnob());
        if (cell.hasKnob()) {
            reading.setAllowed(allowedBy(cell.getKnob()));
        }
        if (power.hasPowerDbm()) {
            reading.setValue(power.getPowerDbm());
        }
        if (power.hasPendingPowerDbm()) {
            reading.setPendingValue(power.getPendingPowerDbm());
        }
        return reading.build();
    }

    /** The request in the form that every parameter's has. What is absent stays absent. */
    public static SetParameterRequest general(SetPowersRequest request) {
        SetParameterRequest.Builder general = SetParameterRequest.newBuilder()
                .setParameter(OfferedParameters.POWER)
                .setRequestId(request.getRequestId())
                .setEpoch(request.getEpoch())
                .setValidateOnly(request.getValidateOnly());
        for (Setpoint given : request.getSetpointsList()) {
            ParameterSetpoint.Builder setpoint = general.addSetpointsBuilder().setCellId(given.getCellId());
            if (given.hasPowerDbm()) {
                setpoint.setValue(given.getPowerDbm());
            }
            if (given.hasExpectedPowerDbm()) {
                setpoint.setExpectedValue(given.getExpectedPowerDbm());
            }
        }
        return general.build();
    }

    /** The reverse of {@link #general}. */
    public static SetPowersRequest request(SetParameterRequest general) {
        SetPowersRequest.Builder request = SetPowersRequest.newBuilder()
                .setRequestId(general.getRequestId())
                .setEpoch(general.getEpoch())
                .setValidateOnly(general.getValidateOnly());
        for (ParameterSetpoint given : general.getSetpointsList()) {
            Setpoint.Builder setpoint = request.addSetpointsBuilder().setCellId(given.getCellId());
            if (given.hasValue()) {
                setpoint.setPowerDbm(given.getValue());
            }
            if (given.hasExpectedValue()) {
                setpoint.setExpectedPowerDbm(given.getExpectedValue());
            }
        }
        return request.build();
    }
}

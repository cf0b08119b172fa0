package dev.plateau.adapter.conformance;

import dev.plateau.adapter.sdk.Ran;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.ForwardingRan;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A network whose cells also have a tilt, from 0 to 10 degrees in halves. */
final class TiltingRan extends ForwardingRan {
    final Map<String, Double> tiltsDeg = new ConcurrentHashMap<>();

    TiltingRan(Ran rest) {
        super(rest);
    }

    @Override
    public Capabilities capabilities() {
        return real.capabilities().toBuilder()
                .clearAllowedOffsetsDb()
                .addParameters(ParameterDefinition.newBuilder()
                        .setName("tilt")
                        .setUnit("deg")
                        .setAllowed(
                                AllowedValues.newBuilder().setMin(0).setMax(10).setStep(0.5)))
                .build();
    }

    @Override
    public List<ParameterReading> readParameter(String parameter, List<String> cellIds) {
        return cellIds.stream()
                .map(cellId -> ParameterReading.newBuilder()
                        .setCellId(cellId)
                        .setValue(tiltsDeg.getOrDefault(cellId, 4.0))
                        .build())
                .toList();
    }

    @Override
    public List<SetpointResult> writeParameter(SetParameterRequest request) {
        request.getSetpointsList().forEach(setpoint -> tiltsDeg.put(setpoint.getCellId(), setpoint.getValue()));
        return request.getSetpointsList().stream()
                .map(setpoint -> Results.applied(setpoint.getCellId()))
                .toList();
    }

    @Override
    public List<SetpointResult> write(SetPowersRequest request) throws IOException {
        return real.write(request);
    }
}

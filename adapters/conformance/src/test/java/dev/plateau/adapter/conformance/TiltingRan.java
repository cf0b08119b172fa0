package dev.plateau.adapter.conformance;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A network whose cells also have a tilt, from 0 to 10 degrees in halves. */
final class TiltingRan implements Ran {
    final Map<String, Double> tiltsDeg = new ConcurrentHashMap<>();
    private final Ran rest;

    TiltingRan(Ran rest) {
        this.rest = rest;
    }

    @Override
    public Capabilities capabilities() {
        return rest.capabilities().toBuilder()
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
    public List<CellInfo> cells() throws IOException {
        return rest.cells();
    }

    @Override
    public List<Period> periods() throws IOException {
        return rest.periods();
    }

    @Override
    public Optional<Measurements> measurements(Period period) throws IOException {
        return rest.measurements(period);
    }

    @Override
    public List<PowerReading> read(List<String> cellIds) throws IOException {
        return rest.read(cellIds);
    }

    @Override
    public List<SetpointResult> write(SetPowersRequest request) throws IOException {
        return rest.write(request);
    }

    @Override
    public Instant now() {
        return rest.now();
    }
}

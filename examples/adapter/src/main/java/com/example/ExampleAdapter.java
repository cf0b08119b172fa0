package com.example;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.adapter.sdk.SampleSink;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.*;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** An adapter for two made-up cells and one made-up period. Yours asks its equipment where this reads a field. */
public final class ExampleAdapter implements Ran {
    private static final Duration PERIOD = Duration.ofMinutes(1);

    private final Map<String, Double> powersDbm = new ConcurrentHashMap<>(Map.of("north", 43.0, "south", 43.0));
    private final Map<String, Double> boostsDb = new ConcurrentHashMap<>(Map.of("north", 0.0, "south", 0.0));
    private final Instant end = Instant.now().truncatedTo(ChronoUnit.MINUTES);
    private final Period lastPeriod = WireTime.period(end.minus(PERIOD), end);

    public static void main(String[] args) throws Exception {
        try (AdapterServer server = AdapterServer.builder(new ExampleAdapter())
                .port(Integer.parseInt(args[0]))
                .epochFile(Path.of("fencing-epochs"))
                .start()) {
            System.out.println("Listening on " + server.address());
            server.awaitTermination();
        }
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.newBuilder()
                .setName("Example adapter")
                .setWritable(true)
                .setPeriodLength(WireTime.duration(PERIOD))
                .addParameters(ParameterDefinition.newBuilder()
                        .setName("dataBoostDb")
                        .setUnit("dB")
                        .setAllowed(AllowedValues.newBuilder().setMin(0).setMax(3).setStep(1)))
                .build();
    }

    @Override
    public List<CellInfo> cells() {
        Knob knob = Knob.newBuilder()
                .setEffect(KnobEffect.KNOB_EFFECT_MOVES_BORDERS)
                .setMinPowerDbm(37)
                .setMaxPowerDbm(43)
                .setStepDb(1)
                .build();
        CellInfo.Builder cell =
                CellInfo.newBuilder().setCarrier("1800").setPrbs(100).setPrbBandwidthKhz(180).setKnob(knob);
        return List.of(cell.setCellId("north").build(), cell.setCellId("south").build());
    }

    @Override
    public List<Period> periods() {
        return List.of(lastPeriod);
    }

    @Override
    public Optional<Measurements> measurements(Period period) {
        if (!period.equals(lastPeriod)) {
            return Optional.empty();
        }
        return Optional.of(new Measurements() {
            @Override
            public List<CellMeasurement> cells() {
                // The power in force during the period, which need not be the present one.
                CellMeasurement.Builder cell =
                        CellMeasurement.newBuilder().setState(CellState.CELL_STATE_ON).setPowerDbm(43);
                return List.of(
                        cell.setCellId("north").setLoad(0.81).setTrafficKbps(45_000).build(),
                        cell.setCellId("south").setLoad(0.24).setTrafficKbps(12_000).build());
            }

            @Override
            public void samples(SampleSink sink) {
                // Demand, then places in the list above with the serving cell first, then their RSRP.
                sink.add(30_000, new int[] {0, 1}, new float[] {-96, -99}, 2);
                sink.add(15_000, new int[] {0}, new float[] {-104}, 1);
                sink.add(12_000, new int[] {1, 0}, new float[] {-91, -98}, 2);
            }
        });
    }

    @Override
    public List<PowerReading> read(List<String> cellIds) {
        return cellIds.stream()
                .map(cellId -> PowerReading.newBuilder()
                        .setCellId(cellId)
                        .setState(CellState.CELL_STATE_ON)
                        .setPowerDbm(powersDbm.get(cellId))
                        .build())
                .toList();
    }

    @Override
    public List<SetpointResult> write(SetPowersRequest request) {
        List<SetpointResult> results = new ArrayList<>();
        for (Setpoint setpoint : request.getSetpointsList()) {
            powersDbm.put(setpoint.getCellId(), setpoint.getPowerDbm());
            results.add(Results.applied(setpoint.getCellId()));
        }
        return results;
    }

    @Override
    public List<ParameterReading> readParameter(String parameter, List<String> cellIds) {
        return cellIds.stream()
                .map(cellId -> ParameterReading.newBuilder()
                        .setCellId(cellId)
                        .setValue(boostsDb.get(cellId))
                        .build())
                .toList();
    }

    @Override
    public List<SetpointResult> writeParameter(SetParameterRequest request) {
        List<SetpointResult> results = new ArrayList<>();
        for (ParameterSetpoint setpoint : request.getSetpointsList()) {
            boostsDb.put(setpoint.getCellId(), setpoint.getValue());
            results.add(Results.applied(setpoint.getCellId()));
        }
        return results;
    }
}

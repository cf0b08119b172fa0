package dev.plateau.adapter.sdk;

import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.KnobEffect;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Cells in memory, each at 40 dBm and allowing 34 to 40 in steps of 1. */
class FakeRan implements Ran {
    static final Period PERIOD = WireTime.period(Instant.ofEpochSecond(900), Instant.ofEpochSecond(1_800));

    interface WriteHook {
        void beforeWriting(Setpoint setpoint) throws IOException, InterruptedException;
    }

    final List<CellInfo> inventory = new ArrayList<>();
    final List<CellMeasurement> table = new ArrayList<>();
    final Map<String, Double> powersDbm = new ConcurrentHashMap<>();
    final Map<String, Double> pendingDbm = new ConcurrentHashMap<>();
    final List<Setpoint> written = new CopyOnWriteArrayList<>();
    boolean writable = true;
    volatile Consumer<SampleSink> samples = sink -> {};
    volatile WriteHook hook = setpoint -> {};

    FakeRan(List<String> cellIds) {
        Knob.Builder knob = Knob.newBuilder()
                .setEffect(KnobEffect.KNOB_EFFECT_MOVES_BORDERS)
                .setMinPowerDbm(34)
                .setMaxPowerDbm(40)
                .setStepDb(1);
        for (String cellId : cellIds) {
            inventory.add(CellInfo.newBuilder()
                    .setCellId(cellId)
                    .setPrbs(100)
                    .setPrbBandwidthKhz(180)
                    .setKnob(knob)
                    .build());
            table.add(CellMeasurement.newBuilder().setCellId(cellId).build());
            powersDbm.put(cellId, 40.0);
        }
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.newBuilder()
                .setName("fake")
                .setWritable(writable)
                .setPeriodLength(WireTime.duration(Duration.ofMinutes(15)))
                .build();
    }

    @Override
    public List<CellInfo> cells() {
        return inventory;
    }

    @Override
    public List<Period> periods() {
        return List.of(PERIOD);
    }

    @Override
    public Optional<Measurements> measurements(Period period) {
        return Optional.of(period).filter(PERIOD::equals).map(found -> new Measurements() {
            @Override
            public List<CellMeasurement> cells() {
                return table;
            }

            @Override
            public void samples(SampleSink sink) {
                samples.accept(sink);
            }
        });
    }

    @Override
    public List<PowerReading> read(List<String> cellIds) {
        return cellIds.stream()
                .filter(powersDbm::containsKey)
                .map(cellId -> PowerReading.newBuilder()
                        .setCellId(cellId)
                        .setPowerDbm(powersDbm.get(cellId))
                        .setPendingPowerDbm(pendingDbm.getOrDefault(cellId, Double.NaN))
                        .build())
                .toList();
    }

    @Override
    public List<SetpointResult> write(SetPowersRequest request) throws IOException {
        List<SetpointResult> results = new ArrayList<>();
        for (Setpoint setpoint : request.getSetpointsList()) {
            try {
                hook.beforeWriting(setpoint);
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
            written.add(setpoint);
            powersDbm.put(setpoint.getCellId(), setpoint.getPowerDbm());
            results.add(0, Results.applied(setpoint.getCellId()));
        }
        return results;
    }
}

package dev.plateau.controller.observe;

import com.google.protobuf.ByteString;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.model.lever.Address;
import dev.plateau.plugin.Extension;
import dev.plateau.proto.Powers;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellMeasurements;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.KnobEffect;
import dev.plateau.ran.v1.Kpi;
import dev.plateau.ran.v1.KpiDefinition;
import dev.plateau.ran.v1.ListCellsResponse;
import dev.plateau.ran.v1.ReadPowersResponse;
import dev.plateau.ran.v1.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One period of cells A, B and C, made by hand. A is busy and hears B; B hears A; C hears B. Tests change the fields. */
public final class ThreeCells {
    public static final double POWER_DBM = 40;
    public static final double EDGE_RSRP_DBM = -100;
    public static final int SAMPLES = 200;
    public static final long CYCLE = 50;

    private static final List<String> NAMES = List.of("A", "B", "C");
    private static final int[] HEARS = {1, 0, 1};

    public double[] powerDbm = {POWER_DBM, POWER_DBM, POWER_DBM};
    public double[] baselineDbm = powerDbm.clone();
    public double[] load = {0.8, 0.3, 0.2};
    public double[] trafficKbps = {32_000, 9_000, 8_000};
    /** In each cell; the counter is left out at 0. */
    public double users;

    public double[] dropRate = {0.01, 0.01, 0.01};
    public long[] connections = {1000, 1000, 1000};

    /** Whether C is another carrier of B's sector. */
    public boolean twoCarriers;

    public double edgeRsrpDbm = EDGE_RSRP_DBM;
    public double neighbourRsrpDbm = -103;
    public double stepDb;
    public KnobEffect effect = KnobEffect.KNOB_EFFECT_DATA_ONLY;
    public Instant now = Instant.parse("2025-01-06T12:00:00Z");
    public Instant changedAt = Instant.EPOCH;
    public Duration age = Duration.ZERO;
    public byte[] memory = {};
    public final Setting.LastMove[] lastMoves = {Setting.LastMove.NONE, Setting.LastMove.NONE, Setting.LastMove.NONE};
    /** The power before a planned move that has yet to be verified. */
    public final Double[] fallbackDbm = new Double[3];

    public final List<Hold> holds = new ArrayList<>();

    private final Map<String, Object> limits = new HashMap<>();

    public void limit(String key, Object value) {
        limits.put(key, value);
    }

    public static final PluginCalls NO_PLUGINS = new PluginCalls() {
        @Override
        public List<String> names(Class<? extends Extension> kind) {
            return List.of();
        }

        @Override
        public <E extends Extension, T> T ask(
                String name, Class<E> kind, String question, Class<T> answer, Function<E, T> call) {
            throw new AssertionError(name);
        }
    };

    public DomainSnapshot snapshot() {
        ListCellsResponse.Builder inventory = ListCellsResponse.newBuilder();
        ReadPowersResponse.Builder readings = ReadPowersResponse.newBuilder().setAdapterTime(WireTime.timestamp(now));
        CellMeasurements.Builder table = CellMeasurements.newBuilder();
        List<ManagedCell> cells = new ArrayList<>();
        List<Setting> settings = new ArrayList<>();
        for (int cell = 0; cell < NAMES.size(); cell++) {
            String name = NAMES.get(cell);
            inventory
                    .addCellsBuilder()
                    .setCellId(name)
                    .setCarrier(twoCarriers && cell == 2 ? "high" : "")
                    .setSite(twoCarriers && cell > 0 ? "mast" : "")
                    .setSector(twoCarriers && cell > 0 ? "1" : "")
                    .setPrbs(100)
                    .setPrbBandwidthKhz(180)
                    .setKnob(Knob.newBuilder()
                            .setEffect(effect)
                            .setMaxPowerDbm(POWER_DBM + 9)
                            .setStepDb(stepDb));
            readings.addReadingsBuilder()
                    .setCellId(name)
                    .setPowerDbm(powerDbm[cell])
                    .setState(CellState.CELL_STATE_ON);
            table.addCellsBuilder()
                    .setCellId(name)
                    .setPowerDbm(powerDbm[cell])
                    .setLoad(load[cell])
                    .setTrafficKbps(trafficKbps[cell])
                    .addKpis(Kpi.newBuilder()
                            .setName("drop_rate")
                            .setValue(dropRate[cell])
                            .setEventCount(connections[cell]));
            if (users > 0) {
                table.getCellsBuilder(cell).setUsers(users);
            }
            cells.add(new ManagedCell(name, cell, "ran"));
            settings.add(new Setting(
                    Address.of("power", name),
                    "power",
                    "dBm",
                    false,
                    baselineDbm[cell],
                    powerDbm[cell],
                    Powers.TOLERANCE_DB,
                    fallbackDbm[cell],
                    null,
                    changedAt,
                    lastMoves[cell]));
        }
        Capabilities capabilities = Capabilities.newBuilder()
                .setWritable(true)
                .addKpis(KpiDefinition.newBuilder().setName("drop_rate"))
                .build();
        DomainInventory survey = new DomainInventory(List.of(
                new DomainInventory.Source("ran", capabilities, inventory.build(), readings.build(), Map.of())));
        DomainState state = state(cells, settings);
        List<GetMeasurementsResponse> stream = List.of(
                GetMeasurementsResponse.newBuilder().setCells(table).build(),
                GetMeasurementsResponse.newBuilder().setSamples(samples()).build());
        return Observation.read(state, StoredMemory.decode(memory), survey, List.of(stream.iterator()));
    }

    private DomainState state(List<ManagedCell> cells, List<Setting> settings) {
        Config config = Config.of(
                Map.of(
                        "adapters", Map.of("ran", Map.of("address", "localhost:1")),
                        "domains",
                                Map.of(
                                        "row",
                                        Map.of(
                                                "policy",
                                                Map.of("limits", limits, "outlook", Map.of("enabled", false))))),
                Path.of(""));
        Instant end = now.minus(age);
        return new DomainState(
                config.domains().get(0).policy(),
                new Control(Mode.AUTO, false, Control.Restoration.NONE),
                CYCLE,
                1,
                now,
                end.minus(Duration.ofMinutes(15)),
                end,
                new LoopProgress(
                        end.minus(Duration.ofMinutes(15)),
                        Instant.EPOCH,
                        true,
                        "",
                        false,
                        List.of(),
                        List.of(),
                        List.of(),
                        null),
                cells,
                settings,
                holds,
                List.of(),
                List.of(),
                List.of(),
                null,
                memory);
    }

    /** Half of each cell's samples are at its edge, and half 10 dB better off. */
    private Samples samples() {
        ByteBuffer counts = column(1);
        ByteBuffer cells = column(2);
        ByteBuffer levels = column(2);
        for (int sample = 0; sample < NAMES.size() * SAMPLES; sample++) {
            int cell = sample / SAMPLES;
            counts.putShort((short) 2);
            cells.putShort((short) cell).putShort((short) HEARS[cell]);
            levels.putShort((short) (100 * (edgeRsrpDbm + 10 * (sample % 2))))
                    .putShort((short) (100 * neighbourRsrpDbm));
        }
        return Samples.newBuilder()
                .setLinkCounts(ByteString.copyFrom(counts.array()))
                .setCellIndices(ByteString.copyFrom(cells.array()))
                .setRsrpCentiDbm(ByteString.copyFrom(levels.array()))
                .build();
    }

    private static ByteBuffer column(int valuesPerSample) {
        return ByteBuffer.allocate(Short.BYTES * valuesPerSample * NAMES.size() * SAMPLES)
                .order(ByteOrder.LITTLE_ENDIAN);
    }
}

package dev.plateau.controller.observe;

import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.model.Cell;
import dev.plateau.proto.Powers;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.KpiDefinition;
import dev.plateau.ran.v1.ListCellsResponse;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.ReadPowersResponse;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a domain's adapters say of their cells now: the inventory, and read-back. Immutable. */
public final class DomainInventory {
    /** Above any 3GPP distinguished name in use, and short enough for a key in the store. */
    private static final int LONGEST_ID = 512;

    /** One adapter's answers. */
    public record Source(
            String adapter, Capabilities capabilities, ListCellsResponse inventory, ReadPowersResponse readings) {}

    /** One cell. Its reading is empty if the adapter gave none. */
    public record Entry(String adapter, boolean writable, CellInfo info, PowerReading reading) {
        public String name() {
            return info.getCellId();
        }

        /** The power in force, or NaN if it is absent or implausible. */
        public double powerDbm() {
            return DomainInventory.powerDbm(reading);
        }

        public boolean isOffAir() {
            return isOff(reading.getState());
        }

        public double toleranceDb() {
            double stated = info.getKnob().getToleranceDb();
            return stated > Powers.TOLERANCE_DB && Double.isFinite(stated) ? stated : Powers.TOLERANCE_DB;
        }
    }

    private final List<Source> sources;
    private final Map<String, Entry> cells = new LinkedHashMap<>();

    /** A cell that two adapters list belongs to the first. A cell whose id breaks the contract is left out. */
    public DomainInventory(List<Source> sources) {
        this.sources = List.copyOf(sources);
        for (Source source : sources) {
            Map<String, PowerReading> readings = byCell(source.readings());
            for (CellInfo info : source.inventory().getCellsList()) {
                String id = info.getCellId();
                if (!id.isEmpty() && id.length() <= LONGEST_ID && id.indexOf('\0') < 0) {
                    PowerReading reading = readings.getOrDefault(id, PowerReading.getDefaultInstance());
                    cells.putIfAbsent(
                            id,
                            new Entry(source.adapter(), source.capabilities().getWritable(), info, reading));
                }
            }
        }
    }

    public static DomainInventory take(List<AdapterClient> adapters) {
        return new DomainInventory(adapters.stream()
                .map(adapter -> new Source(
                        adapter.name(), adapter.capabilities(), adapter.inventory(), adapter.read(List.of())))
                .toList());
    }

    public static Map<String, PowerReading> byCell(ReadPowersResponse response) {
        Map<String, PowerReading> readings = new HashMap<>();
        response.getReadingsList().forEach(reading -> readings.put(reading.getCellId(), reading));
        return readings;
    }

    /** The reading's power, or NaN if it is absent or implausible. */
    public static double powerDbm(PowerReading reading) {
        return reading.hasPowerDbm() && Math.abs(reading.getPowerDbm()) <= Cell.POWER_REACH_DBM
                ? reading.getPowerDbm()
                : Double.NaN;
    }

    static boolean isOff(CellState state) {
        return state == CellState.CELL_STATE_LOCKED
                || state == CellState.CELL_STATE_ASLEEP
                || state == CellState.CELL_STATE_FAILED;
    }

    public List<Source> sources() {
        return sources;
    }

    public Collection<Entry> cells() {
        return Collections.unmodifiableCollection(cells.values());
    }

    public Optional<Entry> cell(String name) {
        return Optional.ofNullable(cells.get(name));
    }

    /** The latest of the adapters' clocks. */
    public Instant now() {
        return sources.stream()
                .map(source -> WireTime.instant(source.readings().getAdapterTime()))
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
    }

    /** For each KPI that an adapter defines, whether more of it is better. */
    Map<String, Boolean> higherIsBetter() {
        return sources.stream()
                .flatMap(source -> source.capabilities().getKpisList().stream())
                .collect(Collectors.toMap(
                        KpiDefinition::getName, KpiDefinition::getHigherIsBetter, (first, later) -> first));
    }
}

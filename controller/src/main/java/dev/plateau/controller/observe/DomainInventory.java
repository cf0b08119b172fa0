package dev.plateau.controller.observe;

import dev.plateau.controller.domain.Readings;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.ReadingsBuilder;
import dev.plateau.controller.ran.Routes;
import dev.plateau.model.Cell;
import dev.plateau.model.lever.Lever;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.KpiDefinition;
import dev.plateau.ran.v1.ListCellsResponse;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.ReadParameterResponse;
import dev.plateau.ran.v1.ReadPowersResponse;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** What a domain's adapters say of their cells now: the inventory, and read-back. Immutable. */
public final class DomainInventory {
    /** Above any 3GPP distinguished name in use, and short enough for a key in the store. */
    private static final int LONGEST_ID = 512;

    /**
     * One adapter's answers.
     *
     * @param parameters by name, those that were read besides power
     */
    public record Source(
            String adapter,
            Capabilities capabilities,
            ListCellsResponse inventory,
            ReadPowersResponse readings,
            Map<String, ReadParameterResponse> parameters) {
        /** Reads these parameters too, for the wanted cells. One that the adapter lacks, or fails to show, is not known. */
        public static Source ask(AdapterClient adapter, Set<String> parameters, Predicate<CellInfo> wanted) {
            Source source = new Source(
                    adapter.name(), adapter.capabilities(), adapter.inventory(), adapter.states(), new TreeMap<>());
            List<String> cells = source.inventory.getCellsList().stream()
                    .filter(wanted)
                    .map(CellInfo::getCellId)
                    .toList();
            Set<String> asked = new TreeSet<>(parameters);
            // The model needs these even where the policy does not move them.
            Levers.OF_SITES.forEach(lever -> asked.add(lever.parameter()));
            for (String parameter : asked) {
                if (!cells.isEmpty()
                        && !parameter.equals(Lever.POWER.parameter())
                        && Routes.definition(source.capabilities, parameter).isPresent()) {
                    try {
                        source.parameters.put(parameter, adapter.read(parameter, cells));
                    } catch (AdapterException e) {
                        LoggerFactory.getLogger(Source.class).warn("No {} from {}", parameter, e.getMessage());
                    }
                }
            }
            return source;
        }
    }

    /** One cell. Its reading is empty if the adapter gave none. */
    public record Entry(String adapter, boolean writable, CellInfo info, PowerReading reading) {
        public String name() {
            return info.getCellId();
        }

        /** The power in force, or NaN if it is absent or implausible. */
        public double powerDbm() {
            return reading.hasPowerDbm() && Math.abs(reading.getPowerDbm()) <= Cell.POWER_REACH_DBM
                    ? reading.getPowerDbm()
                    : Double.NaN;
        }

        public boolean isReadable() {
            return !Double.isNaN(powerDbm());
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
    private final Readings readings;
    private final Map<String, Entry> cells = new LinkedHashMap<>();

    /** A cell that two adapters list belongs to the first. A cell whose id breaks the contract is left out. */
    public DomainInventory(List<Source> sources) {
        this.sources = List.copyOf(sources);
        ReadingsBuilder all = new ReadingsBuilder();
        for (Source source : sources) {
            Map<String, PowerReading> states = new HashMap<>();
            source.readings().getReadingsList().forEach(reading -> states.put(reading.getCellId(), reading));
            Set<String> own = new HashSet<>();
            ReadParameterResponse.Builder powers = ReadParameterResponse.newBuilder()
                    .setAdapterTime(source.readings().getAdapterTime());
            for (CellInfo info : source.inventory().getCellsList()) {
                String id = info.getCellId();
                if (!id.isEmpty() && id.length() <= LONGEST_ID && id.indexOf('\0') < 0 && !cells.containsKey(id)) {
                    PowerReading reading = states.getOrDefault(id, PowerReading.getDefaultInstance());
                    cells.put(
                            id,
                            new Entry(source.adapter(), source.capabilities().getWritable(), info, reading));
                    own.add(id);
                    powers.addReadings(Powers.reading(info, reading));
                }
            }
            all.add(Lever.POWER.parameter(), ParameterDefinition.getDefaultInstance(), powers.build(), own);
            source.parameters()
                    .forEach((parameter, answer) -> Routes.definition(source.capabilities(), parameter)
                            .ifPresent(definition -> all.add(parameter, definition, answer, own)));
        }
        readings = all.build();
    }

    /** Every parameter that was read. */
    public Readings readings() {
        return readings;
    }

    public static boolean isOff(CellState state) {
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
        return readings.time();
    }

    /** For each KPI that an adapter defines, whether more of it is better. */
    Map<String, Boolean> higherIsBetter() {
        return sources.stream()
                .flatMap(source -> source.capabilities().getKpisList().stream())
                .collect(Collectors.toMap(
                        KpiDefinition::getName, KpiDefinition::getHigherIsBetter, (first, later) -> first));
    }
}

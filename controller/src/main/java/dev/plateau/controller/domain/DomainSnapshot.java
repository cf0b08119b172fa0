package dev.plateau.controller.domain;

import dev.plateau.controller.config.Policy;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Sighting;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Snapshot;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** All that one cycle's decision rests on. The cells that can be modelled come first, in the order of {@link #network}. */
public final class DomainSnapshot implements Snapshot {
    /** Fewer untouched cells than this say more about their own users than about the hour. */
    private static final int CELLS_FOR_A_TREND = 5;

    /**
     * What was wrong with the period's values, and was thrown away.
     *
     * @param rejectedValues the rejected links among them
     */
    public record Quality(long links, long rejectedLinks, long rejectedValues) {}

    private final DomainState state;
    private final DomainSettings settings;
    private final DomainMemory memory;
    private final List<ObservedCell> cells;
    private final List<Cell> described;
    private final Network network;
    private final Sighting.Table sightings;
    private final Quality quality;
    private final Map<String, Boolean> higherIsBetter;
    private final Map<String, ObservedCell> byName = new HashMap<>();
    private final List<List<ObservedCell>> neighbours;
    private final BitSet nearAMove = new BitSet();
    private final List<ObservedCell> watched;
    private final List<ObservedCell> modelledMembers;

    private final double trafficTrend;

    public DomainSnapshot(
            DomainState state,
            DomainSettings settings,
            DomainMemory memory,
            List<ObservedCell> cells,
            List<Cell> described,
            SampledNetwork samples,
            Quality quality,
            Map<String, Boolean> higherIsBetter) {
        this.state = state;
        this.settings = settings;
        this.memory = memory;
        this.cells = List.copyOf(cells);
        this.described = described;
        network = samples.network();
        sightings = samples.sightings();
        this.quality = quality;
        this.higherIsBetter = higherIsBetter;
        cells.forEach(cell -> byName.put(cell.name(), cell));

        modelledMembers = cells.subList(0, network.cellCount()).stream()
                .filter(ObservedCell::isMember)
                .toList();
        neighbours = findNeighbours();
        cells.stream().filter(ObservedCell::awaitsVerification).forEach(moved -> {
            nearAMove.set(moved.index());
            neighbours.get(moved.index()).forEach(near -> nearAMove.set(near.index()));
        });
        watched = cells.stream()
                .filter(cell -> isNearAMove(cell) || farEndsOf(cell).findAny().isPresent())
                .toList();
        List<ObservedCell> untouched =
                cells.stream().filter(cell -> !isNearAMove(cell)).toList();
        double growth = trafficGrowth(untouched);
        trafficTrend = untouched.size() >= CELLS_FOR_A_TREND && Double.isFinite(growth) ? growth : 1;
    }

    /** These cells' traffic now over their traffic before, among those that have both; NaN if none has. */
    public static double trafficGrowth(List<? extends CellSnapshot> some) {
        double nowKbps = 0;
        double beforeKbps = 0;
        for (CellSnapshot cell : some) {
            if (!Double.isNaN(cell.measurement().trafficKbps() + cell.previous().trafficKbps())) {
                nowKbps += cell.measurement().trafficKbps();
                beforeKbps += cell.previous().trafficKbps();
            }
        }
        return nowKbps / beforeKbps;
    }

    /** The same period, with other samples for its cells. */
    public DomainSnapshot withSamples(SampledNetwork samples) {
        Network other = samples.network();
        List<ObservedCell> heard = cells.stream()
                .map(cell -> cell.index() < other.cellCount() ? cell.withSamples(other) : cell)
                .toList();
        return new DomainSnapshot(state, settings, memory, heard, described, samples, quality, higherIsBetter);
    }

    /** The same period, with another in place of the previous one. */
    public DomainSnapshot comparedWith(Map<String, DomainMemory.Entry> earlier) {
        List<ObservedCell> compared = cells.stream()
                .map(cell -> cell.after(earlier.getOrDefault(cell.name(), DomainMemory.Entry.NONE)
                        .measurement()))
                .toList();
        return new DomainSnapshot(state, settings, memory, compared, described, samples(), quality, higherIsBetter);
    }

    public DomainState state() {
        return state;
    }

    public DomainSettings settings() {
        return settings;
    }

    public Policy policy() {
        return state.policy();
    }

    public DomainMemory memory() {
        return memory;
    }

    /** The usable cells at the settings in force, and the samples of the domain's own. */
    public Network network() {
        return network;
    }

    public SampledNetwork samples() {
        return new SampledNetwork(network, sightings);
    }

    /** Every cell as the inventory describes it, in the order of {@link #cells}, whether or not it can be modelled. */
    public List<Cell> described() {
        return described;
    }

    public Quality quality() {
        return quality;
    }

    /** The cells whose last move has yet to be verified, their neighbours, and the far ends of their shifted relations. */
    public List<ObservedCell> watched() {
        return watched;
    }

    /** Whether the cell is off air, and no lower carrier of its sector is there to take its users. */
    public boolean leavesAHole(CellSnapshot cell) {
        Cell off = described.get(((ObservedCell) cell).index());
        return cell.isOffAir()
                && neighbours(cell).stream()
                        .filter(near -> !near.isDisplaced() && near.site().equals(cell.site()))
                        .map(near -> described.get(near.index()).frequencyMhz())
                        .noneMatch(mhz ->
                                mhz.orElse(Double.NaN) < off.frequencyMhz().orElse(Double.NaN));
    }

    /** Whether the cell, or one that it borders, awaits verification. */
    public boolean isNearAMove(ObservedCell cell) {
        return nearAMove.get(cell.index());
    }

    /** Whether the period shows the cell, and the far end of each relation that its last move shifted. */
    public boolean canJudge(ObservedCell cell) {
        return cell.isShownAnew() && farEndsOf(cell).allMatch(ObservedCell::isShownAnew);
    }

    /** The settings whose last move this period clears, if it shows no harm. A relation waits for both of its cells. */
    public List<Setting> judged() {
        return settings.free()
                .filter(setting -> setting.fallback() != null)
                .filter(setting -> settings.leversAtTheEndsOf(setting)
                        .filter(Setting::isUnverified)
                        .allMatch(this::canJudge))
                .toList();
    }

    private boolean canJudge(Setting lever) {
        return cell(lever.cell())
                .filter(cell -> lever.notional() ? canJudge(cell) : cell.isShownAnew())
                .isPresent();
    }

    public Optional<ObservedCell> cell(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The domain's own cells that are in the network. */
    public List<ObservedCell> modelledMembers() {
        return modelledMembers;
    }

    /** For each modelled cell, how many times its present traffic the calendar's events expect; empty if there is none. */
    public Optional<double[]> expectedGrowth() {
        List<CalendarEntry> events = state.inForce(CalendarEntry.Kind.EVENT);
        double[] growth = new double[network.cellCount()];
        Arrays.fill(growth, 1);
        for (CalendarEntry event : events) {
            Predicate<String> named = event.selector();
            CalendarEntry.Traffic traffic = Objects.requireNonNull(event.traffic());
            modelledMembers().stream()
                    .filter(cell -> named.test(cell.name()))
                    .forEach(cell -> growth[cell.index()] = Math.max(
                            growth[cell.index()],
                            traffic.growth(cell.name(), cell.measurement().trafficKbps())));
        }
        return events.isEmpty() ? Optional.empty() : Optional.of(growth);
    }

    /** The highest of the domain's own loads. */
    public double peak(double[] loads) {
        return modelledMembers().stream()
                .mapToDouble(cell -> loads[cell.index()])
                .max()
                .orElse(0);
    }

    /** What the next cycle should compare with. A cell that this period did not show keeps what it had. */
    public DomainMemory toRemember(byte[] calibration, double[] predictedLoads, WeekMemory week, Course course) {
        Map<String, DomainMemory.Entry> entries = new LinkedHashMap<>();
        for (ObservedCell cell : cells) {
            DomainMemory.Entry before = cell.remembered();
            // A cell that is not modelled may not be heard either, and is a neighbour still.
            List<String> borders = new ArrayList<>(cell.borders());
            for (String name : before.borders()) {
                ObservedCell near = byName.get(name);
                if (near != null
                        && (cell.borders().isEmpty() || near.index() >= network.cellCount())
                        && !borders.contains(name)) {
                    borders.add(name);
                }
            }
            double expected = cell.index() < predictedLoads.length ? predictedLoads[cell.index()] : Double.NaN;
            // The rest of the last move may yet land, and bring the load that was predicted for it.
            expected =
                    !state.awaited().isEmpty() && before.expectedLoad() > expected ? before.expectedLoad() : expected;
            entries.put(
                    cell.name(),
                    !cell.isShown()
                            ? new DomainMemory.Entry(before.measurement(), before.expectedLoad(), borders)
                            : new DomainMemory.Entry(cell.measurement(), expected, borders));
        }
        List<String> offAir = cells.stream()
                .filter(ObservedCell::isOffAir)
                .map(ObservedCell::name)
                .toList();
        return new DomainMemory(calibration, entries, offAir, week, course);
    }

    @Override
    public Instant now() {
        return state.now();
    }

    @Override
    public List<ObservedCell> cells() {
        return cells;
    }

    @Override
    public List<ObservedCell> neighbours(CellSnapshot cell) {
        return neighbours.get(((ObservedCell) cell).index());
    }

    @Override
    public double trafficTrend() {
        return trafficTrend;
    }

    @Override
    public Optional<Boolean> higherIsBetter(String kpi) {
        return Optional.ofNullable(higherIsBetter.get(kpi));
    }

    /** The far ends of a cell's relations whose shift has yet to be verified. They reach well beyond its borders. */
    private Stream<ObservedCell> farEndsOf(ObservedCell cell) {
        return settings.of(cell.name()).stream()
                .filter(setting -> setting.isOfRelation() && setting.isUnverified() && settings.isFree(setting))
                .flatMap(setting -> cell(setting.address().reversed().cell()).stream());
    }

    /** Earlier borders count too, as a cell whose users are gone shows none. */
    private List<List<ObservedCell>> findNeighbours() {
        List<List<ObservedCell>> found = cells.stream()
                .<List<ObservedCell>>map(cell -> new ArrayList<>())
                .toList();
        for (ObservedCell cell : cells) {
            for (List<String> names : List.of(cell.borders(), cell.remembered().borders())) {
                for (String name : names) {
                    ObservedCell other = byName.get(name);
                    if (other != null && other != cell && !has(found.get(cell.index()), other)) {
                        found.get(cell.index()).add(other);
                        found.get(other.index()).add(cell);
                    }
                }
            }
        }
        return found.stream().map(List::copyOf).toList();
    }

    private static boolean has(List<ObservedCell> some, ObservedCell cell) {
        for (int place = 0; place < some.size(); place++) {
            if (some.get(place) == cell) {
                return true;
            }
        }
        return false;
    }
}

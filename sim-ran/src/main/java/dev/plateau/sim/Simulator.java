package dev.plateau.sim;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.radio.Landscape;
import dev.plateau.sim.scenario.Scenario;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An emulated radio network. A controller reaches it through an {@link #adapter()}; whoever runs the experiment moves
 * its clock, reads the truth and makes things go wrong through this class. Cells are addressed by their index in the
 * network. Safe to use from several threads.
 *
 * <pre>{@code
 * Simulator simulator = Simulator.builder(new Stadium().build()).build();
 * try (AdapterServer server = simulator.adapter().serve()) {
 *     simulator.advance();                      // a period is measured
 *     ...                                       // a controller at server.address() writes powers
 *     double peak = simulator.truth().peak();
 * }
 * }</pre>
 */
public final class Simulator implements AutoCloseable {
    private final Network network;
    private final Realism realism;
    private final Duration periodLength;
    private final boolean wallClock;
    private final boolean offsets;
    private final World world;
    private final FinishedPeriods feed = new FinishedPeriods();
    private final List<SimulatedAdapter> adapters = new ArrayList<>();
    private final List<Consumer<Truth>> periodListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<AcknowledgedWrite>> writeListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<RelationWrite>> offsetListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<ParameterWrite>> parameterListeners = new CopyOnWriteArrayList<>();
    private @Nullable Pacer pacer;

    private Simulator(Builder options) {
        network = options.network;
        realism = options.landscape == null ? options.realism : options.realism.withKnobThatMovesBorders();
        periodLength = options.periodLength;
        wallClock = options.wallClock;
        offsets = options.offsets;
        Instant start = wallClock ? startOfLastWholePeriod(periodLength) : options.start;
        world = new World(network, options.landscape, realism, periodLength, start, options.seed);
    }

    public static Builder builder(Network network) {
        return new Builder(network, null);
    }

    /** A scenario of whole sites knows more than its network says, so it must be given itself. */
    public static Builder builder(Scenario<?> scenario) {
        return builder(scenario, scenario.build());
    }

    /** As {@link #builder(Scenario)}, for the scenario's network with other limits or demand. */
    public static Builder builder(Scenario<?> scenario, Network network) {
        return new Builder(network, scenario.landscape().orElse(null));
    }

    /** The network as it was at the start. */
    public Network network() {
        return network;
    }

    public Duration periodLength() {
        return periodLength;
    }

    public Instant now() {
        return world.now();
    }

    /** The simulator's time, for a controller that shares it. */
    public Clock clock() {
        return ((InstantSource) world::now).withZone(ZoneOffset.UTC);
    }

    /** A new adapter that serves every cell. */
    public SimulatedAdapter adapter() {
        return adapter(cell -> true);
    }

    /** A new adapter that serves these cells. Its users still hear the others. */
    public SimulatedAdapter adapter(IntPredicate cells) {
        BitSet ownCells = new BitSet();
        IntStream.range(0, network.cellCount()).filter(cells).forEach(ownCells::set);
        synchronized (world) {
            SimulatedAdapter adapter = new SimulatedAdapter(this, world, ownCells, feed.copy());
            adapters.add(adapter);
            return adapter;
        }
    }

    /** New adapters that share the cells, in runs of nearly equal length. */
    public List<SimulatedAdapter> adapters(int count) {
        if (count < 1 || count > network.cellCount()) {
            throw new IllegalArgumentException("this network can have 1 to " + network.cellCount() + " adapters");
        }
        return IntStream.range(0, count)
                .mapToObj(part -> adapter(cell -> (long) cell * count / network.cellCount() == part))
                .toList();
    }

    /** Finishes the period in progress, so that adapters offer its measurements, and returns what happened in it. */
    public Truth advance() {
        return advanceTowards(Instant.MAX).orElseThrow();
    }

    /** Lets this much time pass, finishing every period that ends in it. */
    public void advance(Duration duration) {
        if (duration.isNegative()) {
            throw new IllegalArgumentException("time cannot go back");
        }
        Instant target = now().plus(duration);
        while (now().isBefore(target)) {
            advanceTowards(target);
        }
    }

    /**
     * Lets time pass by itself until {@link #close}, this many times faster than real time. A simulator on the wall
     * clock runs only at speed 1.
     */
    public synchronized void run(double speed) {
        if (!(speed > 0 && Double.isFinite(speed)) || wallClock && speed != 1) {
            throw new IllegalArgumentException("the speed must be above 0, and 1 on the wall clock");
        }
        close();
        pacer = new Pacer(this, speed, wallClock);
    }

    /** Stops time from passing by itself. */
    @Override
    public synchronized void close() {
        if (pacer != null) {
            pacer.stop();
            pacer = null;
        }
    }

    /** The network at the powers in force now, under the traffic of the period in progress. */
    public Truth truth() {
        synchronized (world) {
            return world.present();
        }
    }

    /** The powers in force now. Unlike {@link #truth}, it never has to settle the loads. */
    public double[] powersDbm() {
        synchronized (world) {
            return IntStream.range(0, network.cellCount())
                    .mapToDouble(cell -> world.transmitter(cell).powerDbm())
                    .toArray();
        }
    }

    /** Changes a power at once, past every adapter and limit, as an engineer at the node would. */
    public void setPower(int cell, double powerDbm) {
        if (!Double.isFinite(powerDbm)) {
            throw new IllegalArgumentException("a power must be finite");
        }
        synchronized (world) {
            world.set(WriteTarget.powerOf(cell), powerDbm, now());
        }
    }

    /** A cell's threshold, tilt or end of sleep in force, by its name in {@link OfferedParameters}; NaN if it has none. */
    public double value(String parameter, int cell) {
        synchronized (world) {
            return world.transmitter(cell).value(parameter);
        }
    }

    /** Changes one of those at once, as an engineer at the node would. */
    public void set(String parameter, int cell, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a value must be finite");
        }
        synchronized (world) {
            world.set(WriteTarget.of(parameter, cell), value, now());
        }
    }

    public CellState state(int cell) {
        synchronized (world) {
            return world.transmitter(cell).state();
        }
    }

    /** The cell of lowest priority in this one's sector, which is left when the others sleep. */
    public int coveringCell(int cell) {
        Cell own = network.cell(cell);
        return IntStream.range(0, network.cellCount())
                .filter(other -> !own.sector().isEmpty()
                        && network.cell(other).site().equals(own.site())
                        && network.cell(other).sector().equals(own.sector()))
                .boxed()
                .min(Comparator.comparingDouble(
                        other -> network.cell(other).priority().orElse(0)))
                .orElse(cell);
    }

    /** The cells that this one has a relation to, in order: those that its users hear, or whose users hear it. */
    public List<Integer> neighbours(int cell) {
        synchronized (world) {
            return List.copyOf(world.relations.neighboursOf(cell));
        }
    }

    /** The handover offset in force from a cell to its neighbour. */
    public int offsetDb(int cell, int neighbour) {
        return offsetsDb(cell).getOrDefault(neighbour, 0);
    }

    /** A cell's offsets in force, by neighbour. Those of 0 dB are left out. */
    public Map<Integer, Integer> offsetsDb(int cell) {
        synchronized (world) {
            return world.relations.offsetsDb(cell);
        }
    }

    /** Changes one direction of a relation at once, as an engineer at the node would. */
    public void setOffset(int cell, int neighbour, int offsetDb) {
        synchronized (world) {
            world.set(WriteTarget.offsetOf(cell, neighbour), offsetDb, now());
        }
    }

    /** Sets every relation to its neighbour's value less its cell's, so that users go to the highest RSRP plus value. */
    public void setCellOffsets(int[] offsetsDb) {
        synchronized (world) {
            for (int cell = 0; cell < network.cellCount(); cell++) {
                for (int neighbour : neighbours(cell)) {
                    setOffset(cell, neighbour, offsetsDb[neighbour] - offsetsDb[cell]);
                }
            }
        }
    }

    /** Forbids handovers from a cell to its neighbour. */
    public void bar(int cell, int neighbour) {
        synchronized (world) {
            world.relations.bar(cell, neighbour);
        }
    }

    /** Takes a cell off air, which sends its users to the strongest cell left, or brings it back. */
    public void setState(int cell, CellState state) {
        synchronized (world) {
            world.transmitter(cell).setState(state, world.elapsed());
        }
    }

    /** From the period in progress on, all demand is this multiple of what it would be. */
    public void scaleTraffic(double factor) {
        synchronized (world) {
            IntStream.range(0, network.cellCount()).forEach(cell -> scaleTraffic(cell, factor));
        }
    }

    /** As {@link #scaleTraffic(double)}, for the users whom this cell served at the start. */
    public void scaleTraffic(int cell, double factor) {
        if (!(factor >= 0 && factor <= 1e6)) {
            throw new IllegalArgumentException("traffic can be scaled by 0 to 1e6");
        }
        synchronized (world) {
            world.scaleTraffic(cell, factor);
        }
    }

    public void inject(int cell, CellFault fault) {
        synchronized (world) {
            world.transmitter(cell).inject(fault, offsetsDb(cell));
        }
    }

    public void clear(int cell, CellFault fault) {
        synchronized (world) {
            world.transmitter(cell).clear(fault);
        }
    }

    /** Calls the listener after each period, on the thread that moved the clock. */
    public void onPeriod(Consumer<Truth> listener) {
        periodListeners.add(listener);
    }

    /** Calls the listener for each acknowledged write, in order. The network waits for it. */
    public void onWrite(Consumer<AcknowledgedWrite> listener) {
        writeListeners.add(listener);
    }

    /** As {@link #onWrite}, for handover offsets. */
    public void onOffsetWrite(Consumer<RelationWrite> listener) {
        offsetListeners.add(listener);
    }

    /** As {@link #onWrite}, for thresholds, tilts and sleep. */
    public void onParameterWrite(Consumer<ParameterWrite> listener) {
        parameterListeners.add(listener);
    }

    boolean hasOffsets() {
        return offsets;
    }

    Realism realism() {
        return realism;
    }

    boolean isOnWallClock() {
        return wallClock;
    }

    void announce(WriteTarget setting, double value, long epoch, String requestId) {
        if (setting.isPower()) {
            AcknowledgedWrite write = new AcknowledgedWrite(now(), setting.cell(), value, epoch, requestId);
            writeListeners.forEach(listener -> listener.accept(write));
        } else if (setting.isOffset()) {
            RelationWrite write =
                    new RelationWrite(now(), setting.cell(), setting.neighbour(), (int) value, epoch, requestId);
            offsetListeners.forEach(listener -> listener.accept(write));
        } else {
            ParameterWrite write =
                    new ParameterWrite(now(), setting.parameter(), setting.cell(), value, epoch, requestId);
            parameterListeners.forEach(listener -> listener.accept(write));
        }
    }

    private Optional<Truth> advanceTowards(Instant target) {
        Optional<FinishedPeriod> finished;
        synchronized (world) {
            finished = world.advanceTowards(target);
            finished.ifPresent(period -> {
                feed.add(period);
                adapters.forEach(adapter -> adapter.offer(period));
            });
        }
        Optional<Truth> truth = finished.map(period -> new Truth(period.truth(), period.watts()));
        truth.ifPresent(value -> periodListeners.forEach(listener -> listener.accept(value)));
        return truth;
    }

    private static Instant startOfLastWholePeriod(Duration length) {
        return Instant.ofEpochMilli((System.currentTimeMillis() / length.toMillis() - 1) * length.toMillis());
    }

    /** By default the network is exact, and its clock stands at midnight UTC until it is moved. */
    public static final class Builder {
        private final Network network;
        private final @Nullable Landscape landscape;
        private Realism realism = Realism.exact().build();
        private long seed = 1;
        private Duration periodLength = Duration.ofMinutes(15);
        private Instant start = Instant.parse("2025-01-06T00:00:00Z");
        private boolean wallClock;
        private boolean offsets = true;

        private Builder(Network network, @Nullable Landscape landscape) {
            if (network.cellCount() == 0) {
                throw new IllegalArgumentException("a simulated network needs at least one cell");
            }
            if (landscape != null && landscape.people().size() != network.sampleCount()) {
                throw new IllegalArgumentException("the network does not have the scenario's samples");
            }
            this.network = network;
            this.landscape = landscape;
        }

        public Builder realism(Realism value) {
            realism = value;
            return this;
        }

        /** Chooses the noise, the reporting users, the hotspots' paths and the outages; 1 by default. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** 15 minutes by default. */
        public Builder periodLength(Duration value) {
            if (value.compareTo(Duration.ofMillis(1)) < 0 || value.compareTo(Duration.ofDays(1)) > 0) {
                throw new IllegalArgumentException("a period must last from a millisecond to a day");
            }
            periodLength = value;
            return this;
        }

        /** When the first period starts. */
        public Builder start(Instant value) {
            start = value;
            wallClock = false;
            return this;
        }

        /**
         * Stamps periods with the time of day, aligned to whole periods. The clock starts one period back, so that
         * there is something to report as soon as it {@link Simulator#run runs}.
         */
        public Builder wallClock() {
            wallClock = true;
            return this;
        }

        /** Its adapters offer power alone. */
        public Builder withoutOffsets() {
            offsets = false;
            return this;
        }

        public Simulator build() {
            return new Simulator(this);
        }
    }
}

package dev.plateau.model;

import dev.plateau.model.kernel.CellLinks;
import dev.plateau.model.kernel.CellTerms;
import dev.plateau.model.kernel.Kernel;
import dev.plateau.model.kernel.LinkPacker;
import dev.plateau.model.kernel.SampleLog;
import dev.plateau.model.kernel.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Cells, and the samples that they serve. A sample is a user, or a bin of users, with a demand, one serving cell, and a
 * path gain to each cell that it hears. Cells are addressed by their index in {@link #cells()}.
 *
 * <p>A network is immutable. The {@code with} methods share its links, so they cost little however many there are.
 */
public final class Network {
    public static final int MAX_CELLS = 4_000_000;
    public static final double DEFAULT_NOISE_FIGURE_DB = 9;

    private final List<Cell> cells;
    private final Topology topology;
    private final double[] demandScales;
    private final double noiseFigureDb;
    private final CellTerms terms;

    private Network(List<Cell> cells, Topology topology, double[] demandScales, double noiseFigureDb, RateCurve curve) {
        this.cells = cells;
        this.topology = topology;
        this.demandScales = demandScales;
        this.noiseFigureDb = noiseFigureDb;
        terms = new CellTerms(new double[cells.size()], new double[cells.size()], new double[cells.size()], curve);
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index);
            terms.blockShare()[index] = Decibels.toLinear(cell.dataOffsetDb()) / cell.prbs();
            terms.noiseMw()[index] = Decibels.toLinear(Decibels.noiseDbm(cell.prbBandwidthKhz(), noiseFigureDb));
            terms.loadPerKbps()[index] =
                    demandScales[index] * curve.natsPerBit() / (cell.prbs() * cell.prbBandwidthKhz());
        }
    }

    public static Builder builder(List<Cell> cells) {
        return new Builder(cells);
    }

    public List<Cell> cells() {
        return cells;
    }

    public Cell cell(int index) {
        return cells.get(index);
    }

    public int cellCount() {
        return cells.size();
    }

    public long sampleCount() {
        long count = 0;
        for (int cell = 0; cell < cellCount(); cell++) {
            count += sampleCount(cell);
        }
        return count;
    }

    /** The number of samples that this cell serves. */
    public int sampleCount(int cell) {
        return topology.links(cell).sampleCount();
    }

    /** The number of serving and interfering links. */
    public long linkCount() {
        return topology.linkCount();
    }

    /** The demand that this cell serves. A cell without any keeps its power in every plan. */
    public double demandKbps(int cell) {
        return topology.links(cell).demandKbps() * demandScales[cell];
    }

    /** The cells that this cell's samples hear, ascending. */
    public int[] neighbours(int cell) {
        return topology.links(cell).neighbours();
    }

    /** The cells that this cell hears: its {@link #neighbours}, then those that it hears only as background. */
    public int[] backgroundCells(int cell) {
        return topology.heard(cell);
    }

    /** The background gain of each of {@link #backgroundCells}; 0 where {@link #withBackground} gave none. */
    public float[] backgroundGains(int cell) {
        return topology.backgroundGains(cell);
    }

    /** Every cell's present power. */
    public double[] powersDbm() {
        double[] powersDbm = new double[cellCount()];
        for (int cell = 0; cell < powersDbm.length; cell++) {
            powersDbm[cell] = cell(cell).powerDbm();
        }
        return powersDbm;
    }

    public double noiseFigureDb() {
        return noiseFigureDb;
    }

    /** See {@link #withReferenceSignalShare}. */
    public double referenceSignalShare() {
        return rateCurve().idleShare();
    }

    /** Shannon's by default. */
    public RateCurve rateCurve() {
        return terms.curve();
    }

    /** Visits the samples that this cell serves, in the order they were added. */
    public void forEachSample(int cell, SampleVisitor visitor) {
        double scale = demandScales[cell];
        topology.links(cell)
                .unpack(
                        cell,
                        demandKbps -> visitor.wants(demandKbps * scale),
                        (demandKbps, heard, gains, count) -> visitor.visit(demandKbps * scale, heard, gains, count));
    }

    /** The same links under other powers, limits or measurements. Each cell must keep its index and its carrier. */
    public Network withCells(List<Cell> changed) {
        requireOneEach(changed.size(), "cells");
        for (int cell = 0; cell < cellCount(); cell++) {
            if (!changed.get(cell).carrier().equals(cell(cell).carrier())) {
                throw new IllegalArgumentException("cell \"" + cell(cell).name() + "\" cannot change its carrier");
            }
        }
        return new Network(List.copyOf(changed), topology, demandScales, noiseFigureDb, rateCurve());
    }

    /** The network of these cells alone, in this order. They must include every cell that any of them hears. */
    public Network select(int[] chosen, int threads) {
        if (Arrays.equals(chosen, IntStream.range(0, cellCount()).toArray())) {
            return this;
        }
        Map<Integer, Integer> placeOf = new HashMap<>();
        IntStream.range(0, chosen.length).forEach(place -> placeOf.put(chosen[place], place));
        Builder builder =
                builder(Arrays.stream(chosen).mapToObj(this::cell).toList()).threads(threads);
        SampleBatch batch = builder.newBatch();
        int[][] heard = new int[chosen.length][];
        float[][] background = new float[chosen.length][];
        for (int place = 0; place < chosen.length; place++) {
            int own = place;
            int[] known = backgroundCells(chosen[place]);
            int[] neighbours = neighbours(chosen[place]);
            int[] places = Arrays.stream(known)
                    .map(cell -> placeOf.getOrDefault(cell, -1))
                    .toArray();
            int[] renamed = new int[neighbours.length + 1];
            renamed[0] = own;
            forEachSample(chosen[place], (demandKbps, cells, gains, count) -> {
                for (int link = 1; link < count; link++) {
                    renamed[link] = places[Arrays.binarySearch(neighbours, cells[link])];
                }
                batch.add(demandKbps, renamed, gains, 0, count);
            });
            heard[place] = places;
            background[place] = backgroundGains(chosen[place]);
        }
        return builder.noiseFigureDb(noiseFigureDb)
                .build()
                .withBackground(heard, background)
                .withRateCurve(rateCurve());
    }

    /** Internal: the same cells, background and rate curve, with the samples that a function adds in place of its own. */
    public Network withSamples(int threads, Consumer<SampleBatch> adder) {
        Builder builder = builder(cells).noiseFigureDb(noiseFigureDb).threads(threads);
        adder.accept(builder.newBatch());
        int[][] heard = new int[cellCount()][];
        float[][] background = new float[cellCount()][];
        Arrays.setAll(heard, this::backgroundCells);
        Arrays.setAll(background, this::backgroundGains);
        return builder.build().withBackground(heard, background).withRateCurve(rateCurve());
    }

    /** Multiplies all demand. */
    public Network withDemandScale(double scale) {
        double[] scales = new double[cellCount()];
        Arrays.fill(scales, scale);
        return withDemandScale(scales);
    }

    /** Multiplies the demand of each cell's samples by that cell's entry. */
    public Network withDemandScale(double[] scales) {
        requireOneEach(scales.length, "demand scales");
        double[] combined = new double[cellCount()];
        boolean[] active = new boolean[cellCount()];
        for (int cell = 0; cell < cellCount(); cell++) {
            if (!(scales[cell] >= 0 && Double.isFinite(scales[cell]))) {
                throw new IllegalArgumentException("a demand scale must be 0 or more, not " + scales[cell]);
            }
            combined[cell] = demandScales[cell] * scales[cell];
            active[cell] = demandKbps(cell) * scales[cell] > 0;
        }
        return new Network(cells, topology.withActive(active), combined, noiseFigureDb, rateCurve());
    }

    /** Lets reference signals interfere at any load: a cell radiates (share + (1 - share) load) times its power. */
    public Network withReferenceSignalShare(double share) {
        return withRateCurve(rateCurve().withIdleShare(share));
    }

    public Network withRateCurve(RateCurve curve) {
        return new Network(cells, topology, demandScales, noiseFigureDb, curve);
    }

    /**
     * Sets the interference that samples do not report: besides its own links, every sample of cell i hears cell
     * {@code heard[i][m]} at the linear path gain {@code gains[i][m]}. It replaces any earlier background.
     */
    public Network withBackground(int[][] heard, float[][] gains) {
        requireOneEach(heard.length, "rows of background cells");
        requireOneEach(gains.length, "rows of background gains");
        for (int cell = 0; cell < cellCount(); cell++) {
            for (int entry = 0; entry < heard[cell].length; entry++) {
                SampleBatch.requireGain(gains[cell][entry]);
                if (heard[cell][entry] == cell) {
                    throw new IllegalArgumentException(
                            "cell \"" + cell(cell).name() + "\" cannot be its own background");
                }
            }
        }
        Topology changed = topology.withBackground(heard, gains);
        return new Network(cells, changed, demandScales, noiseFigureDb, rateCurve());
    }

    /**
     * Internal: the network in which cell i hears what cell k radiates multiplied by a factor. Each row has one for each
     * of {@link #backgroundCells}.
     */
    public Network withHeardScales(float[][] factors) {
        requireOneEach(factors.length, "rows of factors");
        return new Network(cells, topology.withHeardScales(factors), demandScales, noiseFigureDb, rateCurve());
    }

    /** Internal, as the type that it returns: passes in which cells without demand have these powers and loads. */
    public Kernel kernel(double[] powersDbm, double[] loads, int threads) {
        requireOneEach(powersDbm.length, "powers");
        requireOneEach(loads.length, "loads");
        return new Kernel(topology, terms, Decibels.toLinear(powersDbm), loads, threads);
    }

    /** The loads that no power changes: for a cell without demand its measured load, or 0. For the others, 0. */
    public double[] standingLoads() {
        double[] loads = new double[cellCount()];
        for (int cell = 0; cell < loads.length; cell++) {
            loads[cell] = demandKbps(cell) > 0 ? 0 : cell(cell).measuredLoad().orElse(0);
        }
        return loads;
    }

    private void requireOneEach(int count, String what) {
        if (count != cellCount()) {
            throw new IllegalArgumentException("there are " + cellCount() + " cells but " + count + " " + what);
        }
    }

    /** Collects samples, for one network. */
    public static final class Builder {
        private final List<Cell> cells;
        private final int[] carrierOf;
        private final List<SampleLog> logs = new ArrayList<>();
        private final SampleBatch singles;
        private double noiseFigureDb = DEFAULT_NOISE_FIGURE_DB;
        private int threads = Runtime.getRuntime().availableProcessors();
        private boolean built;

        private Builder(List<Cell> cells) {
            if (cells.size() > MAX_CELLS) {
                throw new IllegalArgumentException(cells.size() + " cells are over the limit of " + MAX_CELLS);
            }
            this.cells = List.copyOf(cells);
            carrierOf = new int[cells.size()];
            Map<String, Integer> carriers = new HashMap<>();
            for (int cell = 0; cell < carrierOf.length; cell++) {
                String carrier = this.cells.get(cell).carrier();
                carriers.putIfAbsent(carrier, carriers.size());
                carrierOf[cell] = carriers.getOrDefault(carrier, 0);
            }
            singles = newBatch();
        }

        public Builder noiseFigureDb(double value) {
            if (!(Math.abs(value) <= Cell.POWER_REACH_DBM)) {
                throw new IllegalArgumentException("a noise figure of " + value + " dB makes no sense");
            }
            noiseFigureDb = value;
            return this;
        }

        /** Packs the samples on this many threads; by default on every processor. */
        public Builder threads(int count) {
            threads = Math.max(1, count);
            return this;
        }

        /** Adds a sample that {@code cells[0]} serves, with its path gain to each of the cells. */
        public Builder addSample(double demandKbps, int[] cells, double[] gainsDb) {
            if (cells.length != gainsDb.length) {
                throw new IllegalArgumentException("a sample needs one gain for each of its cells");
            }
            float[] gains = new float[gainsDb.length];
            for (int link = 0; link < gains.length; link++) {
                gains[link] = Decibels.toGain(gainsDb[link]);
            }
            singles.add(demandKbps, cells, gains, 0, cells.length);
            return this;
        }

        /** Starts a batch for bulk loading. Samples keep the order in which their batches were started. */
        public synchronized SampleBatch newBatch() {
            SampleBatch batch = new SampleBatch(carrierOf);
            logs.add(batch.log);
            return batch;
        }

        /**
         * Packs the samples, releasing the batches as it goes.
         *
         * @throws IllegalArgumentException if a sample names a cell twice
         */
        public synchronized Network build() {
            if (built) {
                throw new IllegalStateException("a builder makes one network");
            }
            built = true;
            CellLinks[] links = LinkPacker.pack(cells.size(), logs, threads);
            double[] demandScales = new double[links.length];
            boolean[] active = new boolean[links.length];
            for (int cell = 0; cell < links.length; cell++) {
                demandScales[cell] = 1;
                active[cell] = links[cell].demandKbps() > 0;
            }
            return new Network(cells, Topology.of(links, active), demandScales, noiseFigureDb, RateCurve.SHANNON);
        }
    }
}

package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.calibration.ReportNoise;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.Reception;
import dev.plateau.model.evaluation.Redraw;
import dev.plateau.model.kernel.Workers;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.site.Ground;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What samples receive from their serving cell before and after a plan. RSRP is taken to follow power, which for a knob
 * that changes only data overstates the loss.
 */
public final class Coverage {
    static final String RSRP_FLOOR = "the minimum RSRP";

    /** Gains are single precision, so a sample exactly at the threshold may read this far under it. */
    private static final double ROUNDING_DB = 1e-5;

    /** Fading lets users enter a cell at about this much under its threshold. */
    private static final double FADING_MARGIN_DB = 2;

    private static final int EDGE_DRAWS = 2;

    private final Model model;
    private final Side before;
    private final Side after;

    Coverage(Model model, Forecast present, Forecast planned) {
        this.model = model;
        int busiest = IntStream.range(0, present.periodCount())
                .boxed()
                .max(Comparator.comparingDouble(present::peak))
                .orElse(0);
        Forecast[] both = {present, planned};
        List<Side> sides = Workers.map(
                model.options.threads,
                both.length,
                side -> new Side(model, both[side].settings(), loadsIn(both[side], busiest)));
        before = sides.get(0);
        after = sides.get(1);
    }

    /** A plan is fitted to its own samples' noise, so where they have any, each is the mean over reports that are drawn again. */
    static double[] edgeShares(Model model, List<Settings> each, double sinrDb) {
        double floor = Decibels.toLinear(sinrDb);
        double[] full = Vectors.filled(model.demand.network().cellCount(), 1);
        ToDoubleFunction<Reception> share =
                reception -> reception.trafficShare(model.demand, received -> received.sinr() < floor);
        ReportNoise noise =
                model.source.noise().filter(known -> known.levelDb() > 0).orElse(null);
        if (noise == null) {
            return each.stream()
                    .map(settings -> model.reception(settings, full))
                    .mapToDouble(share)
                    .toArray();
        }
        double[] shares = new double[each.size()];
        for (int draw = 0; draw < EDGE_DRAWS; draw++) {
            Evaluator redrawn = Redraw.of(model.evaluator(model.options.threads), noise::copies, noise.levelDb(), draw);
            Arrays.setAll(
                    shares,
                    place -> shares[place]
                            + share.applyAsDouble(new Reception(redrawn, each.get(place), full)) / EDGE_DRAWS);
        }
        return shares;
    }

    static Bounds bounds(Network network, String setBy, double minRsrpDbm, double shareAtRisk) {
        Bounds.Builder bounds = Bounds.builder(setBy);
        for (int cell = 0; cell < network.cellCount(); cell++) {
            double floorDbm = floorDbm(network, cell, network.cell(cell).powerDbm(), minRsrpDbm, shareAtRisk);
            bounds.within(Lever.POWER, cell, floorDbm, Double.POSITIVE_INFINITY);
            OptionalDouble thresholdDbm = Lever.THRESHOLD.present(network.cell(cell));
            if (thresholdDbm.isPresent()) {
                bounds.within(
                        Lever.THRESHOLD,
                        cell,
                        Math.min(thresholdDbm.getAsDouble(), minRsrpDbm + FADING_MARGIN_DB),
                        Double.POSITIVE_INFINITY);
            }
        }
        return bounds.build();
    }

    /**
     * The lowest power of a cell at which the samples that it covers at {@code powerDbm} keep the minimum RSRP, all but
     * {@code shareAtRisk} of its samples. Samples already below the minimum set no floor.
     */
    static double floorDbm(Network network, int cell, double powerDbm, double minRsrpDbm, double shareAtRisk) {
        double leastGainDb = minRsrpDbm
                - Decibels.referenceSignalDbm(powerDbm, network.cell(cell).prbs());
        double leastGain = Decibels.toLinear(leastGainDb - ROUNDING_DB);
        DoubleStream.Builder covered = DoubleStream.builder();
        network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
            if (gains[0] >= leastGain) {
                covered.add(gains[0]);
            }
        });
        long atRisk = (long) (shareAtRisk * network.sampleCount(cell));
        double weakestKept = (atRisk == 0
                        ? covered.build()
                        : covered.build().sorted().skip(atRisk))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return powerDbm - Math.max(0, Decibels.fromLinear(weakestKept) - leastGainDb - ROUNDING_DB);
    }

    /** The network with these floors as well as its own. A floor above a cell's maximum leaves it at that maximum. */
    static Network withFloors(Network network, Bounds floors) {
        List<Cell> cells = new ArrayList<>();
        for (int index = 0; index < network.cellCount(); index++) {
            Cell cell = network.cell(index);
            double floorDbm =
                    Math.min(floors.lowest(Lever.POWER, index), cell.powerGrid().highest());
            cells.add(
                    floorDbm > cell.minPowerDbm()
                            ? cell.toBuilder()
                                    .minPowerDbm(Math.min(floorDbm, cell.maxPowerDbm()))
                                    .build()
                            : cell);
        }
        return network.withCells(cells);
    }

    private static double[] loadsIn(Forecast forecast, int period) {
        double[] loads = forecast.loads()[period];
        return forecast.isFinite() ? loads : Vectors.filled(loads.length, 1);
    }

    /** Empty if no sample was placed. They are where sectors have several carriers, or antennas tilt. */
    public Optional<PlacedSamples> placed() {
        return model.rule
                .sites()
                .map(sites -> new PlacedSamples(model, new Ground(sites), before, after))
                .filter(samples -> samples.placed().findAny().isPresent());
    }

    public Distribution rsrpBeforeDbm() {
        return before.rsrpDbm;
    }

    public Distribution rsrpAfterDbm() {
        return after.rsrpDbm;
    }

    public Distribution sinrBeforeDb() {
        return before.sinrDb;
    }

    public Distribution sinrAfterDb() {
        return after.sinrDb;
    }

    /** The share of samples whose strongest cell changes, whether or not they follow it. */
    public double strongestCellChangedShare() {
        return differingShare(before.strongest, after.strongest);
    }

    /** The share of samples that hand over; 0 when borders are fixed. */
    public double handoverShare() {
        return differingShare(before.serving, after.serving);
    }

    private static double differingShare(int[] cells, int[] others) {
        return (double) IntStream.range(0, cells.length)
                        .filter(sample -> cells[sample] != others[sample])
                        .count()
                / Math.max(1, cells.length);
    }

    /** The levels under one setting, and each sample's cells. */
    static final class Side {
        final Distribution rsrpDbm = new Distribution();
        final Distribution sinrDb = new Distribution();
        final int[] serving;
        final int[] strongest;
        final float[] rsrpMw;
        final float[] sinr;
        private int count;

        Side(Model model, Settings settings, double[] loads) {
            serving = new int[(int) model.demand.network().sampleCount()];
            strongest = new int[serving.length];
            rsrpMw = new float[serving.length];
            sinr = new float[serving.length];
            model.reception(settings, loads).forEach((home, sample, demandKbps, received) -> {
                rsrpDbm.add(received.rsrpMw());
                sinrDb.add(received.sinr());
                rsrpMw[count] = (float) received.rsrpMw();
                sinr[count] = (float) received.sinr();
                serving[count] = received.serving();
                strongest[count++] = received.strongest();
            });
        }
    }
}

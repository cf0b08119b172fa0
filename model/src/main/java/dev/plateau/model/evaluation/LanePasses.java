package dev.plateau.model.evaluation;

import static dev.plateau.model.Decibels.NEPER_PER_DB;
import static dev.plateau.model.evaluation.Lanes.WIDTH;

import dev.plateau.model.LoadCost;
import java.util.Arrays;

/**
 * Gauss-Seidel passes over some periods at fixed settings. At each cell's turn its load is found from what the others
 * now radiate. Under a cost, so is its price: the slope of the cost in its load, with the harm that its radiation does
 * to others. Loads and prices so reach their fixed points together, and the prices give the gradient.
 */
final class LanePasses {
    /** Single precision keeps loads flickering by about this share. */
    private static final double FLICKER = 5e-7;

    /** Changes are measured against this load at least, so that idle cells do not hold up the rest. */
    private static final double SLIGHT_LOAD = 1e-3;

    /** Smaller prices would make subnormal numbers, which are slow. */
    private static final double LEAST_PRICE = 1e-24;

    /** Loads that are still moving after this many passes are within a thousandth of having no finite value. */
    private static final int MOST_PASSES = 10_000;

    /** A trial whose loads settle more slowly than this is far from any good plan. */
    private static final int MOST_PRICED_PASSES = 100;

    /** A slope is a small difference of gain and harm. It shifts by about this share of what they do, or more. */
    private static final double NET_SHARE = 0.03;

    /** A bend is measured over what this much power does to a load, so that a corner nearby counts. */
    private static final double BEND_REACH_DB = 0.1;

    private final Radiators radiators;
    private final Assignment assignment;
    private final Lanes lanes;
    private final double[] dataMw;
    private final double[] changes = new double[WIDTH];
    /** Like the harms, with each link weighted by its slope in its cell's tilt. */
    private final float[] tiltHarms;

    private LaneSweep sweep;
    private boolean vector;
    private int passes;

    LanePasses(Radiators radiators, Assignment assignment, Lanes lanes) {
        this.radiators = radiators;
        this.assignment = assignment;
        this.lanes = lanes;
        dataMw = radiators.dataMw;
        tiltHarms = new float[assignment.gains.hasSlopes() ? lanes.harms.length : 0];
        sweep = lanes.width == 1 ? new SoloSweep(assignment, lanes) : new LaneSweep(assignment, lanes);
        radiate();
    }

    private void radiate() {
        for (int cell = 0; cell < dataMw.length; cell++) {
            for (int at = cell * lanes.width; at < cell * lanes.width + lanes.used; at++) {
                lanes.radiatedMw[at] = radiatedMw(cell, at % lanes.width, lanes.loads[at]);
            }
        }
    }

    int passes() {
        return passes;
    }

    boolean isVectorised() {
        return vector;
    }

    /** One pass that changes nothing: the loads that samples cause while the others radiate as they do. */
    float[] map() {
        float[] mapped = new float[lanes.loads.length];
        begin();
        for (int cell = 0; cell < dataMw.length; cell++) {
            listen(cell, false);
            for (int lane = 0; lane < lanes.used; lane++) {
                mapped[cell * lanes.width + lane] = (float) (sweep.totals[lane] * radiators.loadPerKbps[cell]);
            }
        }
        return mapped;
    }

    /** Finds the loads to this relative accuracy. A period whose loads do not settle gets runaway ones. */
    void settle(double accuracy) {
        double last = Double.NaN;
        Leaps leaps = new Leaps(lanes);
        while (passes < MOST_PASSES) {
            begin();
            for (int cell = 0; cell < dataMw.length; cell++) {
                listen(cell, false);
                updateLoads(cell);
            }
            double change = largestChange();
            // What is left is a geometric series.
            double rate = Math.max(change / last, leaps.slowestRate());
            if (change < FLICKER || change * rate < accuracy * (1 - rate)) {
                return;
            }
            last = change;
            if (leaps.afterPass()) {
                radiate();
                last = Double.NaN;
            }
        }
        for (int at = 0; at < lanes.loads.length; at++) {
            lanes.loads[at] = changes[at % lanes.width] < accuracy ? lanes.loads[at] : (float) Evaluator.RUNAWAY_LOAD;
        }
    }

    /** Passes on until loads and slopes move by no more than this share of the most that a pass has moved them. */
    Slopes slopes(LoadCost cost, double share) {
        int shared = assignment.blurDb > 0 ? assignment.size() : 0;
        Slopes slopes = new Slopes(dataMw.length, shared);
        double mostChange = 0;
        double mostShift = 0;
        double lastShift = Double.POSITIVE_INFINITY;
        float[] bends = {};
        for (boolean last = false; ; ) {
            begin();
            double shift = 0;
            double size = 0;
            for (int cell = 0; cell < dataMw.length; cell++) {
                listen(cell, true);
                updateLoads(cell);
                double before = slopes.byPowerDb[cell];
                size += updatePrices(cell, cost, slopes);
                shift += Math.abs(slopes.byPowerDb[cell] - before);
                if (last) {
                    conclude(cell, cost, slopes, bends);
                }
            }
            if (last) {
                break;
            }
            double change = largestChange();
            mostChange = Math.max(mostChange, change);
            mostShift = Math.max(mostShift, passes == 1 ? change * size * NET_SHARE : shift);
            last = (change <= Math.max(share * mostChange, FLICKER)
                            && shift <= Math.max(share * mostShift, FLICKER * size))
                    || (change <= FLICKER && shift >= lastShift)
                    || passes == MOST_PRICED_PASSES;
            lastShift = shift;
            bends = last ? new float[lanes.harms.length] : bends;
        }
        for (int at = 0; at < bends.length; at++) {
            double perDb = (double) bends[at] * lanes.radiatedMw[at] * NEPER_PER_DB;
            slopes.powerBend[at / lanes.width] += perDb * perDb;
        }
        for (int at = 0; at < tiltHarms.length; at++) {
            slopes.byTiltDeg[at / lanes.width] += (double) tiltHarms[at] * lanes.radiatedMw[at] * NEPER_PER_DB;
        }
        return slopes;
    }

    private void begin() {
        long links = (long) assignment.table.linkCount() * lanes.used;
        if (!vector && lanes.width == WIDTH && LaneWarmUp.RACE.choosesVectors(links)) {
            vector = true;
            sweep = LaneWarmUp.sweep(assignment, lanes, true);
        }
        sweep.topNats = (float) radiators.curve.topNats();
        Arrays.fill(changes, 0);
        passes++;
    }

    private void listen(int cell, boolean withSlopes) {
        sweep.backgroundCells = radiators.backgroundCells[cell];
        sweep.backgroundGains = radiators.backgroundGains[cell];
        sweep.noiseMw = (float) radiators.noiseMw[cell];
        sweep.sum(cell, dataMw[cell], withSlopes);
    }

    private void updateLoads(int cell) {
        for (int lane = 0, at = cell * lanes.width; lane < lanes.used; lane++, at++) {
            double load = lanes.standingLoads[at] + sweep.totals[lane] * loadPerKbps(cell, at);
            load = load < Evaluator.RUNAWAY_LOAD ? load : Evaluator.RUNAWAY_LOAD;
            double change = Math.abs(load - lanes.loads[at]) / (load + SLIGHT_LOAD);
            changes[lane] = change > changes[lane] ? change : changes[lane];
            lanes.loads[at] = (float) load;
            lanes.radiatedMw[at] = radiatedMw(cell, lane, load);
        }
    }

    /** Finds a cell's prices, and its slope, and charges the cells that its samples hear. Returns the slope's size. */
    private double updatePrices(int cell, LoadCost cost, Slopes slopes) {

        double slope = 0;
        double size = 0;
        for (int lane = 0, at = cell * lanes.width; lane < lanes.used; lane++, at++) {
            double radiatedPerLoad =
                    lanes.loads[at] > radiators.mostLoad ? 0 : (1 - lanes.idleShares[lane]) * dataMw[cell];
            double price =
                    cost.slope(cell, lanes.periodNumbers[lane], lanes.loads[at]) + radiatedPerLoad * lanes.harms[at];
            double gain = price * sweep.totals[2 * WIDTH + lane] * loadPerKbps(cell, at);
            double harm = (double) lanes.harms[at] * lanes.radiatedMw[at];
            slope += harm - gain;
            size += Math.abs(harm) + Math.abs(gain);
            lanes.harms[at] = 0;
            sweep.prices[lane] = Math.abs(price) < LEAST_PRICE ? 0 : (float) (price * loadPerKbps(cell, at));
        }
        slopes.byPowerDb[cell] = slope * NEPER_PER_DB;
        slopes.powerTurnover[cell] = size * NEPER_PER_DB;
        blame(lanes.harms, assignment.gains.gains, radiators.backgroundGains[cell]);
        return size * NEPER_PER_DB;
    }

    /**
     * Adds up the cost, and guesses its curvature. Where the cost bends in a cell's load, it does in the powers that move
     * that load: the cell's own, and those that it hears. They are charged the bend's square root, to be squared later.
     */
    private void conclude(int cell, LoadCost cost, Slopes slopes, float[] bends) {
        if (assignment.blurDb > 0) {
            sweep.priceShares(slopes.byShare);
        }
        if (tiltHarms.length > 0) {
            blame(tiltHarms, assignment.gains.weightedSlopes, radiators.backgroundSlopes[cell]);
            slopes.byTiltDeg[cell] -= sweep.fallByTilt() * NEPER_PER_DB;
        }
        for (int lane = 0, at = cell * lanes.width; lane < lanes.used; lane++, at++) {
            int period = lanes.periodNumbers[lane];
            double load = lanes.loads[at];
            double fallPerDb = sweep.totals[2 * WIDTH + lane] * loadPerKbps(cell, at) * NEPER_PER_DB;
            double reach = Math.min(load, BEND_REACH_DB * fallPerDb);
            double bend = reach > 0
                    ? Math.abs(cost.slope(cell, period, load + reach) - cost.slope(cell, period, load - reach))
                            / (2 * reach)
                    : 0;
            slopes.value += cost.of(cell, period, load);
            slopes.powerBend[cell] += bend * fallPerDb * fallPerDb;
            sweep.prices[lane] = bend < LEAST_PRICE ? 0 : (float) (Math.sqrt(bend) * loadPerKbps(cell, at));
        }
        blame(bends, assignment.gains.gains, radiators.backgroundGains[cell]);
    }

    private void blame(float[] harms, float[] gains, float[] backgroundGains) {
        boolean priced = false;
        for (int lane = 0; lane < lanes.used; lane++) {
            priced |= sweep.prices[lane] != 0;
        }
        if (priced) {
            sweep.blame(harms, gains, backgroundGains);
        }
    }

    private float radiatedMw(int cell, int lane, double load) {
        double idle = lanes.idleShares[lane];
        return (radiators.radio.asleep[cell] >>> lanes.slots[lane] & 1) != 0
                ? 0
                : (float)
                        (dataMw[cell] * (idle + (1 - idle) * (load < radiators.mostLoad ? load : radiators.mostLoad)));
    }

    private double loadPerKbps(int cell, int at) {
        return radiators.loadPerKbps[cell] * lanes.corrections[at];
    }

    private double largestChange() {
        return Arrays.stream(changes).max().orElseThrow();
    }
}

package dev.plateau.controller.estimate;

import dev.plateau.controller.estimate.EstimatorState.Trace;
import dev.plateau.model.Decibels;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.CellFit.Basis;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Foretells this period's loads from the last period's, given the present powers and traffic. */
final class Forecaster {
    /** The errors of a forecast: per unit of change in log load, log power and log traffic, and for any period. */
    private static final double RESPONSE_ERROR = 0.12;

    private static final double POWER_ERROR = 0.02;
    private static final double TRAFFIC_ERROR = 0.3;
    private static final double DRIFT = 0.001;

    /** The last period's figures are kept in single precision. */
    private static final double ROUNDING = 1e-5;

    /** A cell whose traffic changes by this factor has other users, as when a carrier sleeps, and its last load says little. */
    private static final double OTHER_USERS = 1.5;

    private final Network observed;
    private final double[] usersGrowth;
    private final Calibration fit;
    private final Trace[] traces;
    private final int threads;

    /** The usual growth of traffic since the last period, among cells that carried all of their demand. */
    private final double trend;

    Forecaster(Network observed, double[] usersGrowth, Calibration fit, EstimatorState memory, int threads) {
        this.threads = threads;
        this.observed = observed;
        this.usersGrowth = usersGrowth;
        this.fit = fit;
        traces =
                observed.cells().stream().map(cell -> memory.trace(cell.name())).toArray(Trace[]::new);
        double[] growths = cells().filter(cell -> isTracked(cell) && !isFull(cell) && !wasFull(cell))
                .mapToDouble(this::countedGrowth)
                .sorted()
                .toArray();
        trend = growths.length == 0 ? 1 : growths[growths.length / 2];
    }

    /**
     * Makes the last period a fixed point of the present model, and then moves it to the present. A cell has no forecast
     * if it lacks a load or samples now, or had no traffic then.
     */
    LoadFilter[] forecasts() {
        double[] readings = fit.loads();
        LoadFilter[] forecasts = new LoadFilter[readings.length];
        if (cells().noneMatch(this::isTracked)) {
            return forecasts;
        }
        double[] lastPowersDbm = cells().mapToDouble(cell -> observed.cell(cell).powerDbm() - powerChangeDb(cell))
                .toArray();
        double[] lastLoads = cells().mapToDouble(cell -> traces[cell] == null ? readings[cell] : traces[cell].load())
                .toArray();
        double[] mapped = LoadModel.of(fit.network()).withThreads(threads).loadMap(lastLoads, lastPowersDbm);
        double[] scales = new double[readings.length];
        Arrays.setAll(scales, cell -> isTracked(cell) ? growth(cell) * lastLoads[cell] / mapped[cell] : 1);
        LoadModel.of(fit.network().withDemandScale(scales))
                .withThreads(threads)
                .withAccuracy(DRIFT / 10)
                .loads(observed.powersDbm(), readings)
                .ifPresent(loads -> cells().filter(this::isTracked)
                        .forEach(cell -> forecasts[cell] = forecast(cell, readings[cell], loads[cell])));
        return forecasts;
    }

    boolean anyPowerChanged() {
        return cells().anyMatch(cell -> powerChangeDb(cell) != 0);
    }

    /** The largest share by which any cell's traffic has changed since the last period. */
    double largestTrafficChange() {
        return cells().filter(this::isTracked)
                .mapToDouble(cell -> Math.abs(countedGrowth(cell) - 1))
                .max()
                .orElse(0);
    }

    double trafficKbps(int cell) {
        return observed.cell(cell).trafficKbps().orElse(observed.demandKbps(cell));
    }

    private LoadFilter forecast(int cell, double reading, double load) {
        Trace last = traces[cell];
        double response = Math.log(load / (last.load() * growth(cell)));
        double spread = square(RESPONSE_ERROR * response)
                + square(POWER_ERROR * Decibels.NEPER_PER_DB * powerChangeDb(cell))
                + square(TRAFFIC_ERROR * Math.log(growth(cell)))
                + square(DRIFT);
        LoadFilter.Kind kind = isFull(cell)
                ? isCrowded(cell) ? LoadFilter.Kind.CROWDED : LoadFilter.Kind.FULL
                : wasFull(cell) ? LoadFilter.Kind.RELIEVED : LoadFilter.Kind.COUNTED;
        double shown = kind == LoadFilter.Kind.CROWDED ? askedOverCarried(cell) : reading;
        return new LoadFilter(kind, shown, load, response * load, last.doubt(), spread * square(load));
    }

    /** Whether a full cell has gained users faster than traffic. Traffic that just follows the users shows no limit. */
    private boolean isCrowded(int cell) {
        return isFull(cell)
                && Double.isFinite(usersGrowth[cell])
                && Math.abs(usersGrowth[cell] / countedGrowth(cell) - 1) > ROUNDING
                && askedOverCarried(cell) > 1;
    }

    /** A full cell's load, if each of its users asks for as much as before it was full. */
    private double askedOverCarried(int cell) {
        return Math.max(1, traces[cell].load()) * usersGrowth[cell] / countedGrowth(cell);
    }

    /**
     * A full cell's counter shows what it carries and not what is asked of it, so its demand follows its users, or else
     * the others' traffic.
     */
    private double growth(int cell) {
        if (isCrowded(cell)) {
            return usersGrowth[cell];
        } else if (wasFull(cell)) {
            return trend;
        }
        return isFull(cell) ? Math.max(trend, countedGrowth(cell)) : countedGrowth(cell);
    }

    private double countedGrowth(int cell) {
        return trafficKbps(cell) / traces[cell].trafficKbps();
    }

    private boolean isTracked(int cell) {
        Trace last = traces[cell];
        boolean measured = fit.cells().get(cell).basis() == Basis.FITTED || isFull(cell);
        return measured
                && last != null
                && last.trafficKbps() > 0
                && last.load() > 0
                && trafficKbps(cell) > 0
                && (isFull(cell) || Math.abs(Math.log(countedGrowth(cell))) < Math.log(OTHER_USERS));
    }

    private boolean isFull(int cell) {
        return fit.cells().get(cell).basis() == Basis.SATURATED;
    }

    private boolean wasFull(int cell) {
        return traces[cell].load() >= 1;
    }

    private double powerChangeDb(int cell) {
        return traces[cell] == null ? 0 : observed.cell(cell).powerDbm() - traces[cell].powerDbm();
    }

    private IntStream cells() {
        return IntStream.range(0, traces.length);
    }

    private static double square(double value) {
        return value * value;
    }
}

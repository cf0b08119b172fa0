package dev.plateau.model.energy;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.EnergyModel.Basis;
import dev.plateau.model.energy.EnergyModel.Draw;
import dev.plateau.model.energy.Meters.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits each meter's readings by least squares, without their outliers:
 *
 * <pre>
 * watts = base + slope × radiated watts - depth × (the default saving of its radios that sleep)
 * </pre>
 *
 * Where the readings cannot tell the slope or the depth, they stay near their defaults.
 */
final class EnergyFit {
    /** How far real radios' slopes, and depths of sleep, are from the defaults. */
    private static final double SLOPE_SPREAD = 1.5;

    private static final double DEPTH_SPREAD = 0.5;

    /** The median error of the line in real radios, which stands until a meter has shown its own. */
    private static final double USUAL_ERROR = 0.06;

    /** In median errors: four standard deviations of normal noise. */
    private static final double OUTLIER = 6;

    /** From a home cell to a whole site. Any other reading is in the wrong unit. */
    private static final double LEAST_WATTS = 2;

    private static final double MOST_WATTS = 20_000;

    private static final int ROUNDS = 3;

    /** What stands in for the load of a cell that has no counter of it. The slope makes up for the difference. */
    private static final double USUAL_BITS_PER_HZ = 2;

    private record Line(double base, double slope, double depth) {}

    private final EnergyModel defaults;
    private final Network network;
    private final Periods periods;
    private final ObservedSleep sleep;

    /** One meter's readings, of which the first {@link #count} are known. */
    private final double[] watts;

    private final double[] radiated;
    private final double[] saving;
    private int count;

    EnergyFit(EnergyModel defaults, Network network, ObservedSleep sleep) {
        this.defaults = defaults;
        this.network = network;
        this.sleep = sleep;
        periods = sleep.periods;
        watts = new double[periods.count()];
        radiated = new double[watts.length];
        saving = new double[watts.length];
    }

    EnergyModel model() {
        List<Draw> draws = new ArrayList<>();
        for (int radio = 0; radio < defaults.radios().count(); radio++) {
            draws.add(defaults.draw(radio));
        }
        for (Meter meter : sleep.meters) {
            int slept = read(meter);
            if (count > 0) {
                Line line = robustLine();
                double eachWatts = line.base / meter.radios().size();
                if (eachWatts > LEAST_WATTS && eachWatts < MOST_WATTS) {
                    meter.radios().forEach(radio -> draws.set(radio, draw(radio, meter, line, slept > 0)));
                }
            }
        }
        return new EnergyModel(network, defaults.radios(), draws, sleep.schedule());
    }

    private Draw draw(int radio, Meter meter, Line line, boolean slept) {
        double usualIdle = defaults.draw(radio).idleWatts();
        double share = line.base
                * usualIdle
                / meter.radios().stream()
                        .mapToDouble(other -> defaults.draw(other).idleWatts())
                        .sum();
        // A node's meter also counts its baseband, which never sleeps.
        boolean shared = meter.radios().size() > 1;
        double idle = shared ? Math.min(share, usualIdle) : share;
        double asleep = slept
                ? idle - line.depth * defaultSaving(radio)
                : EnergyModel.statedSleepWatts(
                                network.cells(), defaults.radios().cells(radio))
                        .orElse(EnergyModel.SLEEP_SHARE * idle);
        return new Draw(
                idle,
                line.slope,
                Math.max(0, Math.min(idle, asleep)),
                share - idle,
                shared ? Basis.SHARED_METER : Basis.OWN_METER);
    }

    /** Returns how many of the readings were taken while a radio slept. */
    private int read(Meter meter) {
        Arrays.fill(radiated, 0);
        Arrays.fill(saving, 0);
        for (int radio : meter.radios()) {
            List<Integer> cells = defaults.radios().cells(radio);
            cells.forEach(cell -> add(cell, defaultSaving(radio) / cells.size()));
        }
        count = 0;
        int slept = 0;
        for (int period = 0; period < watts.length; period++) {
            if (!Double.isNaN(meter.watts()[period] + radiated[period])) {
                watts[count] = meter.watts()[period];
                radiated[count] = radiated[period];
                saving[count] = saving[period];
                slept += saving[count++] > 0 ? 1 : 0;
            }
        }
        return slept;
    }

    private void add(int index, double savingWatts) {
        Cell cell = network.cell(index);
        double powerWatts = EnergyModel.watts(cell.powerDbm());
        double fullKbps = USUAL_BITS_PER_HZ * cell.prbs() * cell.prbBandwidthKhz();
        boolean hasLoads = false;
        for (int period = 0; period < watts.length && !hasLoads; period++) {
            hasLoads = periods.measuredLoad(period, index) > 0;
        }
        for (int period = 0; period < watts.length; period++) {
            double load =
                    hasLoads ? periods.measuredLoad(period, index) : periods.trafficKbps(period, index) / fullKbps;
            if (sleep.slept(period, index)) {
                saving[period] += savingWatts;
            } else {
                radiated[period] += defaults.radiatedWatts(powerWatts, load);
            }
        }
    }

    private double defaultSaving(int radio) {
        return defaults.draw(radio).idleWatts() - defaults.draw(radio).asleepWatts();
    }

    /** Starts from the defaults through the median reading, so that no outlier ever pulls the line. */
    private Line robustLine() {
        Line line = new Line(
                median(errors(new Line(0, EnergyModel.DEFAULT_SLOPE, 1), false)), EnergyModel.DEFAULT_SLOPE, 1);
        double usualError = USUAL_ERROR * Math.abs(line.base);
        for (int round = 0; round < ROUNDS; round++) {
            double[] errors = errors(line, true);
            double error = median(errors.clone());
            line = line(errors, OUTLIER * Math.max(error, usualError), error * error + usualError * usualError / count);
        }
        return line;
    }

    private double[] errors(Line line, boolean unsigned) {
        double[] errors = new double[count];
        for (int n = 0; n < count; n++) {
            double error = watts[n] - (line.base + line.slope * radiated[n] - line.depth * saving[n]);
            errors[n] = unsigned ? Math.abs(error) : error;
        }
        return errors;
    }

    /** The most likely line through the readings within an error, given the noise's variance and the spreads about the defaults. */
    private Line line(double[] errors, double mostError, double variance) {
        double kept = 0;
        double sumX = 0;
        double sumY = 0;
        double sumZ = 0;
        double xx = variance / (SLOPE_SPREAD * SLOPE_SPREAD);
        double zz = variance / (DEPTH_SPREAD * DEPTH_SPREAD);
        double xy = xx * EnergyModel.DEFAULT_SLOPE;
        double zy = zz;
        double xz = 0;
        for (int n = 0; n < count; n++) {
            if (errors[n] <= mostError) {
                kept++;
                sumX += radiated[n];
                sumY += watts[n];
                sumZ -= saving[n];
                xx += radiated[n] * radiated[n];
                zz += saving[n] * saving[n];
                xz -= radiated[n] * saving[n];
                xy += radiated[n] * watts[n];
                zy -= saving[n] * watts[n];
            }
        }
        xx -= sumX * sumX / kept;
        zz -= sumZ * sumZ / kept;
        xz -= sumX * sumZ / kept;
        xy -= sumX * sumY / kept;
        zy -= sumZ * sumY / kept;
        double slope = Math.max(0, (xy * zz - zy * xz) / (xx * zz - xz * xz));
        double depth = (zy - slope * xz) / zz;
        return new Line((sumY - slope * sumX - depth * sumZ) / kept, slope, depth);
    }

    /** Sorts the values. */
    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}

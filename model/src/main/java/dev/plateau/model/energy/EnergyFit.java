package dev.plateau.model.energy;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.EnergyModel.Basis;
import dev.plateau.model.energy.EnergyModel.Draw;
import dev.plateau.model.energy.Meters.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

    private static final int ROUNDS = 4;

    private record Reading(double watts, double radiated, double saving) {}

    private record Line(double base, double slope, double depth) {
        double error(Reading reading) {
            return Math.abs(base + slope * reading.radiated - depth * reading.saving - reading.watts);
        }
    }

    private final EnergyModel defaults;
    private final Network network;
    private final Periods periods;
    private final List<Meter> meters;
    private final ObservedSleep sleep;

    EnergyFit(EnergyModel defaults, Network network, Periods periods) {
        this.defaults = defaults;
        this.network = network;
        this.periods = periods;
        meters = Meters.of(defaults.radios(), periods);
        sleep = new ObservedSleep(network.cells(), defaults.radios(), meters, periods);
    }

    EnergyModel model() {
        List<Draw> draws = new ArrayList<>();
        IntStream.range(0, defaults.radios().count()).forEach(radio -> draws.add(defaults.draw(radio)));
        for (Meter meter : meters) {
            List<Reading> readings = readings(meter);
            if (readings.stream().anyMatch(reading -> reading.saving == 0)) {
                Line line = robustLine(readings);
                boolean slept = readings.stream().anyMatch(reading -> reading.saving > 0);
                double eachWatts = line.base / meter.radios().size();
                if (eachWatts > LEAST_WATTS && eachWatts < MOST_WATTS) {
                    meter.radios().forEach(radio -> draws.set(radio, draw(radio, meter, line, slept)));
                }
            }
        }
        return new EnergyModel(network, defaults.radios(), draws);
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
                : EnergyModel.statedSleepWatts(network, defaults.radios().cells(radio))
                        .orElse(EnergyModel.SLEEP_SHARE * idle);
        return new Draw(
                idle,
                line.slope,
                Math.max(0, Math.min(idle, asleep)),
                share - idle,
                shared ? Basis.SHARED_METER : Basis.OWN_METER);
    }

    private List<Reading> readings(Meter meter) {
        double[] radiated = new double[periods.count()];
        double[] saving = new double[periods.count()];
        for (int radio : meter.radios()) {
            List<Integer> cells = defaults.radios().cells(radio);
            for (int cell : cells) {
                double powerWatts = EnergyModel.watts(network.cell(cell).powerDbm());
                for (int period = 0; period < radiated.length; period++) {
                    if (sleep.slept(period, cell)) {
                        saving[period] += defaultSaving(radio) / cells.size();
                    } else {
                        radiated[period] += defaults.radiatedWatts(powerWatts, periods.measuredLoad(period, cell));
                    }
                }
            }
        }
        return IntStream.range(0, radiated.length)
                .filter(period -> !Double.isNaN(meter.watts()[period] + radiated[period]))
                .mapToObj(period -> new Reading(meter.watts()[period], radiated[period], saving[period]))
                .toList();
    }

    private double defaultSaving(int radio) {
        return defaults.draw(radio).idleWatts() - defaults.draw(radio).asleepWatts();
    }

    /** Starts from the defaults through the median reading, so that no outlier ever pulls the line. */
    private static Line robustLine(List<Reading> all) {
        double[] values = new double[all.size()];
        Arrays.setAll(
                values, n -> all.get(n).watts - EnergyModel.DEFAULT_SLOPE * all.get(n).radiated + all.get(n).saving);
        Line line = new Line(median(values), EnergyModel.DEFAULT_SLOPE, 1);
        double usualError = USUAL_ERROR * Math.abs(line.base);
        for (int round = 0; round < ROUNDS; round++) {
            Line last = line;
            Arrays.setAll(values, n -> last.error(all.get(n)));
            double error = median(values);
            double most = OUTLIER * Math.max(error, usualError);
            List<Reading> kept =
                    all.stream().filter(reading -> last.error(reading) <= most).toList();
            line = line(kept, error * error + usualError * usualError / kept.size());
        }
        return line;
    }

    /** The most likely line, given the noise's variance and the spreads about the defaults. */
    private static Line line(List<Reading> readings, double variance) {
        double meanWatts = 0;
        double meanRadiated = 0;
        double meanSaving = 0;
        for (Reading reading : readings) {
            meanWatts += reading.watts / readings.size();
            meanRadiated += reading.radiated / readings.size();
            meanSaving += reading.saving / readings.size();
        }
        double xx = variance / (SLOPE_SPREAD * SLOPE_SPREAD);
        double zz = variance / (DEPTH_SPREAD * DEPTH_SPREAD);
        double xy = xx * EnergyModel.DEFAULT_SLOPE;
        double zy = zz;
        double xz = 0;
        for (Reading reading : readings) {
            double x = reading.radiated - meanRadiated;
            double z = meanSaving - reading.saving;
            xx += x * x;
            zz += z * z;
            xz += x * z;
            xy += x * (reading.watts - meanWatts);
            zy += z * (reading.watts - meanWatts);
        }
        double slope = Math.max(0, (xy * zz - zy * xz) / (xx * zz - xz * xz));
        double depth = (zy - slope * xz) / zz;
        return new Line(meanWatts - slope * meanRadiated + depth * meanSaving, slope, depth);
    }

    /** Sorts the values. */
    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}

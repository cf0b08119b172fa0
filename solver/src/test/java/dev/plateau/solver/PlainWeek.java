package dev.plateau.solver;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.RateCurve;
import dev.plateau.model.Settings;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.Planner;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A seeded ring of cells over some periods, with loads and handovers written straight from their formulas. */
final class PlainWeek {
    static final double POWER_DBM = 46;
    static final OffsetDateTime MONDAY = OffsetDateTime.parse("2026-01-05T00:00Z");
    private static final double NOISE_MW = Math.pow(10, (-174 + 9) / 10.0) * 180e3;
    private static final int USERS_A_CELL = 24;

    final List<Cell> cells = new ArrayList<>();
    final List<User> users = new ArrayList<>();
    final double[][] trafficKbps;
    final RateCurve curve;

    /** Odd seeds have a rate curve. Periods are six hours apart, and cell 0 is the busiest in most. */
    PlainWeek(int seed, int cellCount, int periodCount) {
        Random random = new Random(seed * 7919L + 5);
        curve = seed % 2 == 0 ? RateCurve.SHANNON : new RateCurve(0.8, 3.5, 0.1);
        trafficKbps = new double[periodCount][cellCount];
        for (int cell = 0; cell < cellCount; cell++) {
            cells.add(Cell.builder("C" + cell, 100, 180, POWER_DBM).build());
            for (int user = 0; user < USERS_A_CELL; user++) {
                users.add(user(random, cell, cellCount));
            }
            double phase = 2 * Math.PI * random.nextDouble();
            for (int period = 0; period < periodCount; period++) {
                double shape = 0.65 + 0.3 * Math.cos(phase + period * Math.PI / 2) + 0.1 * random.nextDouble();
                trafficKbps[period][cell] = (cell == 0 ? 42_000 : 16_000) * shape * curve.efficiency();
            }
        }
    }

    private static User user(Random random, int home, int cellCount) {
        int[] heard = IntStream.of(0, 1, -1, 2)
                .map(step -> Math.floorMod(home + step, cellCount))
                .distinct()
                .toArray();
        double[] gainsDb = new double[heard.length];
        gainsDb[0] = -112 + 5 * random.nextGaussian();
        for (int link = 1; link < gainsDb.length; link++) {
            gainsDb[link] = gainsDb[0] - 0.05 - 22 * random.nextDouble();
        }
        return new User(heard, gainsDb);
    }

    PlainWeek edit(BiFunction<Integer, Cell.Builder, Cell.Builder> change) {
        for (int cell = 0; cell < cells.size(); cell++) {
            cells.set(cell, change.apply(cell, cells.get(cell).toBuilder()).build());
        }
        return this;
    }

    Network network() {
        Network.Builder builder = Network.builder(cells);
        users.forEach(user -> builder.addSample(1, user.heard, user.gainsDb));
        return builder.build().withRateCurve(curve);
    }

    Periods.Builder periodsBuilder() {
        return Periods.builder(
                IntStream.range(0, trafficKbps.length)
                        .mapToObj(period -> MONDAY.plusHours(6L * period))
                        .toList(),
                cells.size());
    }

    Periods.Builder periods() {
        Periods.Builder periods = periodsBuilder();
        for (int period = 0; period < trafficKbps.length; period++) {
            for (int cell = 0; cell < cells.size(); cell++) {
                periods.trafficKbps(period, cell, trafficKbps[period][cell]);
            }
        }
        return periods;
    }

    Planner planner() {
        return planner(PlanOptions.builder());
    }

    Planner planner(PlanOptions.Builder options) {
        return Planner.of(network(), periods().build(), options.build());
    }

    Settings present() {
        return Settings.present(network());
    }

    /** With fixed borders, though offsets move users. */
    double[][] loads(Settings settings) {
        return loads(settings, settings.offsetsDb());
    }

    double[][] loads(Settings settings, double[] biasesDb) {
        double[] blockMw = blockMw(settings);
        double[][] loads = new double[trafficKbps.length][cells.size()];
        for (int period = 0; period < loads.length; period++) {
            for (double change = 1; change > 1e-10; ) {
                double[] next = new double[cells.size()];
                for (User user : users) {
                    int serving = user.serving(biasesDb);
                    double bits =
                            curve.efficiency() * Math.log1p(sinr(user, serving, blockMw, loads[period])) / Math.log(2);
                    next[user.heard[serving]] += trafficKbps[period][user.heard[0]]
                            / USERS_A_CELL
                            / (18_000 * Math.min(bits, curve.topBitsPerHz()));
                }
                change = 0;
                for (int cell = 0; cell < next.length; cell++) {
                    change = Math.max(change, Math.abs(next[cell] - loads[period][cell]));
                }
                loads[period] = next;
            }
        }
        return loads;
    }

    /** The traffic-weighted mean of how far the SINR at full load is under a floor. */
    double shortfallDb(Settings settings, double floorDb) {
        double[] full = new double[cells.size()];
        Arrays.fill(full, 1);
        double sum = 0;
        double weights = 0;
        for (User user : users) {
            double weight = Arrays.stream(trafficKbps)
                    .mapToDouble(row -> row[user.heard[0]])
                    .sum();
            double sinr = sinr(user, user.serving(settings.offsetsDb()), blockMw(settings), full);
            sum += weight * Math.max(0, floorDb - 10 * Math.log10(sinr));
            weights += weight;
        }
        return sum / weights;
    }

    /** The cost of the throughput objective at its default price. */
    double cost(Settings settings) {
        return flows(loads(settings)) / flows(loads(present())) + 0.01 * changeDb(settings) / cells.size();
    }

    static double changeDb(Settings settings) {
        return Arrays.stream(settings.powersDbm())
                .map(dbm -> Math.abs(dbm - POWER_DBM))
                .sum();
    }

    static double flows(double[][] loads) {
        return Arrays.stream(loads)
                .flatMapToDouble(Arrays::stream)
                .map(load -> load < 0.95 ? load / (1 - load) : 19 + 400 * (load - 0.95))
                .sum();
    }

    static double peak(double[][] loads) {
        return Arrays.stream(loads).flatMapToDouble(Arrays::stream).max().orElseThrow();
    }

    /** Every plan in which each cell is cut by one of these. */
    List<Settings> allPlans(double... cutsDb) {
        List<Settings> plans = new ArrayList<>();
        for (int code = 0; code < Math.pow(cutsDb.length, cells.size()); code++) {
            double[] powersDbm = new double[cells.size()];
            for (int cell = 0, rest = code; cell < powersDbm.length; cell++, rest /= cutsDb.length) {
                powersDbm[cell] = POWER_DBM - cutsDb[rest % cutsDb.length];
            }
            plans.add(Settings.of(powersDbm));
        }
        return plans;
    }

    private double[] blockMw(Settings settings) {
        return Arrays.stream(settings.powersDbm())
                .map(dbm -> Math.pow(10, dbm / 10) / 100)
                .toArray();
    }

    private double sinr(User user, int serving, double[] blockMw, double[] loads) {
        double heardMw = NOISE_MW;
        for (int link = 0; link < user.heard.length; link++) {
            double activity = curve.idleShare() + (1 - curve.idleShare()) * loads[user.heard[link]];
            heardMw += link == serving ? 0 : activity * blockMw[user.heard[link]] * user.gains[link];
        }
        return blockMw[user.heard[serving]] * user.gains[serving] / heardMw;
    }

    static final class User {
        final int[] heard;
        final double[] gainsDb;
        private final double[] gains;

        User(int[] heard, double[] gainsDb) {
            this.heard = heard;
            this.gainsDb = gainsDb;
            gains = Arrays.stream(gainsDb).map(db -> Math.pow(10, db / 10)).toArray();
        }

        /** The link with the highest level plus bias. */
        int serving(double[] biasesDb) {
            return IntStream.range(0, heard.length)
                    .boxed()
                    .max(Comparator.comparingDouble(link -> gainsDb[link] + biasesDb[heard[link]]))
                    .orElseThrow();
        }
    }
}

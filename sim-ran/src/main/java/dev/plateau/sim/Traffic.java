package dev.plateau.sim;

import dev.plateau.model.Decibels;
import dev.plateau.sim.radio.Landscape;
import dev.plateau.sim.radio.Users;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * How active each user is at a time. A case gives users no position, so a hotspot lives in radio space: it walks from
 * a cell to one that the cell's users hear well, and a user is in it as far as it hears that cell like its own.
 */
final class Traffic {
    /** Demand at each full hour, UTC, as a share of the busy hour's. */
    private static final double[] HOURLY_SHARES = {
        0.55, 0.42, 0.33, 0.27, 0.25, 0.28, 0.37, 0.50, 0.62, 0.69, 0.73, 0.76,
        0.79, 0.79, 0.78, 0.79, 0.83, 0.88, 0.93, 0.97, 1.00, 0.97, 0.87, 0.71
    };

    private static final int CELLS_PER_HOTSPOT = 36;
    private static final double HOTSPOT_BOOST = 0.5;
    private static final Duration HOP = Duration.ofHours(2);

    private final Users users;
    private final Realism realism;
    private final Instant start;
    private final SplittableRandom random;
    private final double[] homeScales;
    private final int[] rhythms;
    private final int rhythmCount;
    private final @Nullable WeeklyDemand week;
    private int[] leaving;
    private int[] entering;
    private long hops;

    /** Users who are busy at the same times are those of one cell, unless a landscape says otherwise. */
    Traffic(Users users, @Nullable Landscape landscape, Realism realism, Instant start, SplittableRandom random) {
        rhythms = new int[users.count()];
        Arrays.setAll(
                rhythms,
                user -> landscape == null
                        ? users.cell(users.firstLink(user))
                        : landscape.people().get(user).rhythm());
        rhythmCount = Math.max(users.cellCount(), Arrays.stream(rhythms).max().orElse(0) + 1);
        this.users = users;
        this.realism = realism;
        this.start = start;
        this.random = random;
        homeScales = new double[users.cellCount()];
        Arrays.fill(homeScales, 1);
        int hotspots = realism.movingHotspots() ? Math.max(1, users.cellCount() / CELLS_PER_HOTSPOT) : 0;
        leaving = random.ints(hotspots, 0, users.cellCount()).toArray();
        entering = Arrays.stream(leaving).map(this::nextCell).toArray();
        week = realism.weeklyTraffic() ? new WeeklyDemand(rhythmCount, random.split()) : null;
    }

    void scale(int home, double factor) {
        homeScales[home] = factor;
    }

    /** Each user's demand as a multiple of the network's own. Time must not go back. */
    float[] activity(Instant time) {
        double daily = realism.dailyTraffic() ? dailyShare(time) : 1;
        float[] activity = new float[users.count()];
        double[] shares = new double[rhythmCount];
        Arrays.setAll(shares, rhythm -> week == null ? daily : week.share(rhythm, time));
        for (int home = 0; home < homeScales.length; home++) {
            for (int user = users.firstUser(home); user < users.firstUser(home + 1); user++) {
                activity[user] = (float) (shares[rhythms[user]] * homeScales[home]);
            }
        }
        if (realism.movingHotspots()) {
            double[] crowds = crowds(time);
            for (int user = 0; user < activity.length; user++) {
                activity[user] *= (float) (1 + HOTSPOT_BOOST * closeness(user, crowds));
            }
        }
        return activity;
    }

    private static double dailyShare(Instant time) {
        double hours = Math.floorMod(time.getEpochSecond(), 86_400) / 3_600.0;
        int hour = (int) hours;
        double next = HOURLY_SHARES[(hour + 1) % HOURLY_SHARES.length];
        return HOURLY_SHARES[hour] + (hours - hour) * (next - HOURLY_SHARES[hour]);
    }

    /** How much of a hotspot is on each cell. */
    private double[] crowds(Instant time) {
        double progress = (double) Duration.between(start, time).toMillis() / HOP.toMillis();
        for (; hops < (long) progress; hops++) {
            leaving = entering;
            entering = Arrays.stream(leaving).map(this::nextCell).toArray();
        }
        double[] crowds = new double[users.cellCount()];
        for (int hotspot = 0; hotspot < leaving.length; hotspot++) {
            crowds[leaving[hotspot]] += 1 - (progress - hops);
            crowds[entering[hotspot]] += progress - hops;
        }
        return crowds;
    }

    private double closeness(int user, double[] crowds) {
        float homeDb = users.gainDb(users.firstLink(user));
        double closeness = 0;
        for (int link = users.firstLink(user), end = users.firstLink(user + 1); link < end; link++) {
            if (crowds[users.cell(link)] > 0) {
                closeness += crowds[users.cell(link)] * Decibels.toGain(Math.min(0, users.gainDb(link) - homeDb));
            }
        }
        return Math.min(1, closeness);
    }

    /** The best neighbour of one of the cell's users; any cell, if there is none. */
    private int nextCell(int cell) {
        if (users.firstUser(cell) == users.firstUser(cell + 1)) {
            return random.nextInt(users.cellCount());
        }
        int user = random.nextInt(users.firstUser(cell), users.firstUser(cell + 1));
        int best = -1;
        for (int link = users.firstLink(user) + 1; link < users.firstLink(user + 1); link++) {
            best = best < 0 || users.gainDb(link) > users.gainDb(best) ? link : best;
        }
        return best < 0 ? random.nextInt(users.cellCount()) : users.cell(best);
    }
}

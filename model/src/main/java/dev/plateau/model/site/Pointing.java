package dev.plateau.model.site;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.kernel.Workers;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An antenna that points elsewhere than its list says, by the levels of the samples that hear it.
 *
 * @param turnDeg how much further clockwise it seems to point
 * @param tiltDeg how much further down
 */
public record Pointing(int cell, double turnDeg, double tiltDeg) {
    /** Terrain alone moves a beam by a degree or two, and a compass is off by ten or twenty. */
    private static final double[] TILTS_DEG = {0, -8, -6, -4, -2, 2, 4, 6, 8};

    private static final double[] TURNS_DEG = {0, -150, -120, -90, -60, -40, -20, 20, 40, 60, 90, 120, 150, 180};
    private static final double TOLERATED_TILT_DEG = 2;
    private static final double TOLERATED_TURN_DEG = 40;

    /** Samples were placed by the list, and share their shadowing, so only so large a fall in the squared miss counts. */
    private static final double LEFT_OF_MISS = 0.75;

    private static final double STANDING_STEP_DB = 3;
    private static final int FEWEST_LINKS = 50;
    private static final int MOST_LINKS = 300;

    /** About so many of a cell's own samples are looked at. With its neighbours', they give it as many links as are used. */
    private static final int SAMPLES_A_CELL = 64;

    /**
     * A sample that hears a cell.
     *
     * @param missDb its level, less what the list and the sample's other links say it should be
     * @param standing how far above the sample's other links the list puts this one, in steps
     */
    private record Heard(double eastM, double northM, double missDb, long standing) {}

    /** Where a sample lies from the listed axis, and the antenna's gain that it shows. */
    private record Ray(double asideDeg, double underAxisDeg, double gainDb) {}

    /** Those of the antennas with an electrical tilt that the samples contradict. */
    static List<Pointing> contradicted(Network network, Masts masts, Places places, int threads) {
        List<List<Heard>> heard = Stream.<List<Heard>>generate(ArrayList::new)
                .limit(network.cellCount())
                .toList();
        for (int home = 0; home < network.cellCount(); home++) {
            int stride = Math.max(1, network.sampleCount(home) / SAMPLES_A_CELL);
            int[] next = {0};
            network.forEachSample(home, (demandKbps, cells, gains, count) -> {
                int sample = next[0]++;
                if (sample % stride == 0 && count > 2) {
                    listen(
                            masts,
                            places.eastM[cells[0]][sample],
                            places.northM[cells[0]][sample],
                            cells,
                            gains,
                            count,
                            heard);
                }
            });
        }
        // A cell that should be weak is named only when it happens to be loud, which would make every beam seem higher.
        Map<Long, Double> luckDb = heard.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Heard::standing, Collectors.averagingDouble(Heard::missDb)));
        List<Pointing> found = Workers.map(
                threads,
                network.cellCount(),
                cell -> Lever.TILT.present(network.cell(cell)).isPresent()
                        ? fit(cell, masts, heard.get(cell), luckDb)
                        : new Pointing(cell, 0, 0));
        return found.stream()
                .filter(seen ->
                        Math.abs(seen.tiltDeg) > TOLERATED_TILT_DEG || Math.abs(seen.turnDeg) > TOLERATED_TURN_DEG)
                .toList();
    }

    private static void listen(
            Masts masts, double east, double north, int[] cells, float[] gains, int count, List<List<Heard>> heard) {
        double[] listedDb = new double[count];
        double[] missesDb = new double[count];
        double meanListedDb = 0;
        double meanMissDb = 0;
        for (int link = 0; link < count; link++) {
            listedDb[link] = masts.textbookDb(cells[link], east, north);
            missesDb[link] = Decibels.fromLinear(gains[link]) - listedDb[link];
            meanListedDb += listedDb[link] / count;
            meanMissDb += missesDb[link] / count;
        }
        // Against the mean of the others, and not of all.
        double scale = count / (count - 1.0);
        for (int link = 0; link < count && !Double.isNaN(meanMissDb); link++) {
            long standing = Math.round(scale * (listedDb[link] - meanListedDb) / STANDING_STEP_DB);
            heard.get(cells[link]).add(new Heard(east, north, scale * (missesDb[link] - meanMissDb), standing));
        }
    }

    private static Pointing fit(int cell, Masts masts, List<Heard> all, Map<Long, Double> luckDb) {
        Pointing listed = new Pointing(cell, 0, 0);
        if (all.size() < FEWEST_LINKS) {
            return listed;
        }
        List<Heard> sorted =
                all.stream().sorted(Comparator.comparingDouble(Heard::eastM)).toList();
        int count = Math.min(MOST_LINKS, all.size());
        Ray[] some = new Ray[count];
        for (int place = 0; place < count; place++) {
            Heard one = sorted.get((int) ((long) place * sorted.size() / count));
            double asideDeg = masts.asideDeg(cell, one.eastM, one.northM);
            double underDeg = masts.underAxisDeg(cell, one.eastM, one.northM);
            double missDb = one.missDb - luckDb.getOrDefault(one.standing, 0.0);
            some[place] = new Ray(asideDeg, underDeg, missDb + masts.patternDb(cell, asideDeg, underDeg));
        }
        Pointing best = listed;
        double least = LEFT_OF_MISS * listed.miss(masts, some);
        for (Pointing tried : Stream.concat(
                        Arrays.stream(TILTS_DEG).mapToObj(tiltDeg -> new Pointing(cell, 0, tiltDeg)),
                        Arrays.stream(TURNS_DEG).mapToObj(turnDeg -> new Pointing(cell, turnDeg, 0)))
                .toList()) {
            double miss = tried.miss(masts, some);
            best = miss < least ? tried : best;
            least = Math.min(least, miss);
        }
        return best;
    }

    /** The variance of the misses. Their mean is a matter of feeders and gain. */
    private double miss(Masts masts, Ray[] rays) {
        double meanDb = 0;
        double squares = 0;
        for (Ray ray : rays) {
            double missDb = ray.gainDb - masts.patternDb(cell, ray.asideDeg - turnDeg, ray.underAxisDeg - tiltDeg);
            meanDb += missDb / rays.length;
            squares += missDb * missDb;
        }
        return squares / rays.length - meanDb * meanDb;
    }
}

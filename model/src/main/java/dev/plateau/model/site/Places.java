package dev.plateau.model.site;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Sighting;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where each sample is: where its report says, or else the mean of the points around its cell, weighted by how well the
 * textbook explains its levels there. A timing advance leaves one ring of points. Immutable.
 */
final class Places {
    private static final int BEARINGS = 48;

    /** Without a timing advance, rings run from 40 m to 10 km, each this much wider than the last. */
    private static final double RING_RATIO = 1.2;

    private static final double FIRST_RING_M = 40;
    private static final int RINGS = 31;

    /** Users are no further away than this many times the distance to the nearest site that the cell's samples hear. */
    private static final double REACH_IN_SITES = 1.5;

    // How far a level strays from the textbook: with all of its site's, and on its own.
    static final double SHADOWING_DB = 7;
    static final double WITHIN_SITE_DB = 3;
    private static final double SHADOWING_WEIGHT = 1 / (2 * SHADOWING_DB * SHADOWING_DB);
    private static final double WITHIN_SITE_WEIGHT = 1 / (2 * WITHIN_SITE_DB * WITHIN_SITE_DB);

    final double[][] eastM;
    final double[][] northM;

    private final Network network;
    private final Masts masts;

    Places(Network network, Masts masts, Sighting.Table sightings, int threads) {
        this(network, masts, new double[network.cellCount()][], new double[network.cellCount()][]);
        Workers.run(threads, network.cellCount(), (worker, cell) -> place(cell, sightings));
    }

    Places(Network network, Masts masts, double[][] eastM, double[][] northM) {
        this.network = network;
        this.masts = masts;
        this.eastM = eastM;
        this.northM = northM;
    }

    private void place(int cell, Sighting.Table sightings) {
        eastM[cell] = Vectors.filled(network.sampleCount(cell), Double.NaN);
        northM[cell] = eastM[cell].clone();
        if (!masts.isPlaced(cell)
                || network.sampleCount(cell) == 0
                || sightings.links(cell, 0).isPresent()) {
            return;
        }
        Map<Double, Ring> rings = new HashMap<>();
        double reachM = REACH_IN_SITES
                * Arrays.stream(network.neighbours(cell))
                        .filter(other -> masts.siteOf[other] != masts.siteOf[cell] && masts.isPlaced(other))
                        .mapToDouble(other -> masts.distanceM(cell, masts.eastM[other], masts.northM[other]))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
        List<Ring> anywhere = IntStream.range(0, RINGS)
                .mapToDouble(ring -> FIRST_RING_M * Math.pow(RING_RATIO, ring))
                .filter(radiusM -> radiusM <= Math.max(reachM, FIRST_RING_M))
                .mapToObj(radiusM -> new Ring(cell, radiusM))
                .toList();
        int[] next = {0};
        network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
            int sample = next[0]++;
            Sighting seen = sightings.of(cell, sample);
            eastM[cell][sample] = masts.eastM(seen.longitudeDeg());
            northM[cell][sample] = masts.northM(seen.latitudeDeg());
            if (Double.isNaN(eastM[cell][sample] + northM[cell][sample])) {
                List<Ring> likely = Double.isNaN(seen.distanceM())
                        ? anywhere
                        : List.of(rings.computeIfAbsent(
                                Math.max(FIRST_RING_M, seen.distanceM()), radiusM -> new Ring(cell, radiusM)));
                weigh(cell, sample, likely, cells, gains, count);
            }
        });
    }

    private void weigh(int cell, int sample, List<Ring> rings, int[] cells, float[] gains, int count) {
        long[] bySite = new long[count];
        int placed = 0;
        for (int link = 0; link < count; link++) {
            if (masts.isPlaced(cells[link])) {
                bySite[placed++] = (long) masts.siteOf[cells[link]] << Integer.SIZE | link;
            }
        }
        Arrays.sort(bySite, 0, placed);
        int[] heard = new int[placed];
        double[] levelsDb = new double[placed];
        for (int at = 0; at < placed; at++) {
            heard[at] = cells[(int) bySite[at]];
            levelsDb[at] = Decibels.fromGain(gains[(int) bySite[at]]);
        }
        double[][] misfits = new double[rings.size()][];
        double least = Double.POSITIVE_INFINITY;
        for (int ring = 0; ring < misfits.length; ring++) {
            misfits[ring] = rings.get(ring).misfits(heard, levelsDb);
            for (double misfit : misfits[ring]) {
                least = misfit < least ? misfit : least;
            }
        }
        double total = 0;
        double logRadius = 0;
        double east = 0;
        double north = 0;
        for (int ring = 0; ring < misfits.length; ring++) {
            double radiusM = rings.get(ring).radiusM;
            for (int bearing = 0; bearing < BEARINGS; bearing++) {
                double behind = misfits[ring][bearing] - least;
                if (behind < 12) {
                    // A point's area grows with the square of the radius, but the chance that this cell serves it
                    // falls.
                    double chance = radiusM * Math.exp(-behind);
                    total += chance;
                    logRadius += chance * rings.get(ring).logRadius;
                    east += chance * Ring.EAST[bearing];
                    north += chance * Ring.NORTH[bearing];
                }
            }
        }
        double bearing = Math.atan2(east, north);
        eastM[cell][sample] = masts.eastM[cell] + Math.exp(logRadius / total) * Math.sin(bearing);
        northM[cell][sample] = masts.northM[cell] + Math.exp(logRadius / total) * Math.cos(bearing);
    }

    /** Points at one distance from a cell. */
    private final class Ring {
        static final double[] EAST = IntStream.range(0, BEARINGS)
                .mapToDouble(bearing -> Math.sin(2 * Math.PI * bearing / BEARINGS))
                .toArray();
        static final double[] NORTH = IntStream.range(0, BEARINGS)
                .mapToDouble(bearing -> Math.cos(2 * Math.PI * bearing / BEARINGS))
                .toArray();

        final double radiusM;
        final double logRadius;
        private final int centre;
        private final Map<Integer, double[]> textbooksDb = new HashMap<>();

        Ring(int centre, double radiusM) {
            this.centre = centre;
            this.radiusM = radiusM;
            logRadius = Math.log(radiusM);
        }

        /** The negative log likelihood of each point. Walls take the same from all levels, so only differences count. */
        double[] misfits(int[] bySite, double[] levelsDb) {
            double[] misfits = new double[BEARINGS];
            double[] sums = new double[BEARINGS];
            double[] siteSums = new double[BEARINGS];
            int sites = 0;
            for (int first = 0, end = 0; first < bySite.length; first = end, sites++) {
                Arrays.fill(siteSums, 0);
                for (; end < bySite.length && masts.siteOf[bySite[end]] == masts.siteOf[bySite[first]]; end++) {
                    double[] textbookDb = textbooksDb.computeIfAbsent(bySite[end], this::textbookDb);
                    for (int bearing = 0; bearing < BEARINGS; bearing++) {
                        double missDb = levelsDb[end] - textbookDb[bearing];
                        siteSums[bearing] += missDb;
                        misfits[bearing] += missDb * missDb * WITHIN_SITE_WEIGHT;
                    }
                }
                double perLink = 1.0 / (end - first);
                double weight = SHADOWING_WEIGHT - (end - first) * WITHIN_SITE_WEIGHT;
                for (int bearing = 0; bearing < BEARINGS; bearing++) {
                    double meanDb = siteSums[bearing] * perLink;
                    sums[bearing] += meanDb;
                    misfits[bearing] += meanDb * meanDb * weight;
                }
            }
            for (int bearing = 0; bearing < BEARINGS; bearing++) {
                misfits[bearing] -= sums[bearing] * sums[bearing] * (SHADOWING_WEIGHT / sites);
            }
            return misfits;
        }

        private double[] textbookDb(int cell) {
            double[] gainsDb = new double[BEARINGS];
            for (int bearing = 0; bearing < BEARINGS; bearing++) {
                gainsDb[bearing] = masts.textbookDb(
                        cell,
                        masts.eastM[centre] + radiusM * EAST[bearing],
                        masts.northM[centre] + radiusM * NORTH[bearing]);
            }
            return gainsDb;
        }
    }
}

package dev.plateau.model.site;

import dev.plateau.model.Decibels;
import dev.plateau.model.Sighting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one sample hears of each carrier: a row of links for each, the best first. Rows other than its own are inferred. It
 * hears a sector's other carriers like its own, but for their antennas, a step between the bands and some scatter, which is
 * drawn again until the rule puts the user on the carrier where it really was. An instance serves one thread.
 */
public final class Hearing {
    /** The level on one band strays 3.5 dB from that on another. Half of the variance is the walls', and half each site's path. */
    private static final double SCATTER_DB = 2.5;

    /** The share of a level's lead over the others that is its own band's luck. Levels so spread by 7 dB on every band alike. */
    private static final double OWN_LUCK = 1 - 7 / Math.hypot(7, SCATTER_DB);

    /** How far the level that a threshold is compared with strays from the one reported. */
    private static final double FADING_DB = 2;

    private static final int MOST_DRAWS = 60;

    /** Where no draw fits, the user is taken to be this far on the right side of the threshold. */
    private static final double LEAST_MARGIN_DB = 0.5;

    private final Sites sites;
    private final Carriers carriers;
    private final List<Row> rows = new ArrayList<>();
    private double eastM;
    private double northM;

    /** The links to one carrier. */
    public final class Row {
        private int[] cells = new int[16];
        private double[] gainsDb = new double[16];
        private double[] scattersDb = new double[16];
        private int count;
        private boolean isOwn;
        private boolean isNamed;

        private double fadingDb;

        /** Links that were worked out before, and where this row's are among them. */
        private @Nullable UserLinks given;

        private int[] places = new int[16];

        public int count() {
            return count;
        }

        /** Whether it is of the carrier that serves the sample now. */
        public boolean isOwn() {
            return isOwn;
        }

        public int cell(int link) {
            return sites.placeOf(cells[link]);
        }

        public float gain(int link) {
            return given != null ? given.gains()[places[link]] : Decibels.toGain(gainsDb[link] + scattersDb[link]);
        }

        /** By how much the level passes its cell's threshold. */
        public double marginDb(int link) {
            return given != null
                    ? given.marginsDb()[places[link]]
                    : levelDbm(link) + fadingDb - carriers.thresholdsDbm[cells[link]];
        }

        /** How far under its antenna's axis the sample lies; NaN if that is not known. */
        public double underAxisDeg(int link) {
            return given != null
                    ? given.underAxesDeg()[places[link]]
                    : sites.masts.underAxisDeg(cells[link], eastM, northM);
        }

        private double levelDbm(int link) {
            return gainsDb[link] + scattersDb[link] + carriers.referencesDbm[cells[link]];
        }

        private void add(int cell, double gainDb) {
            if (count == cells.length) {
                cells = Arrays.copyOf(cells, 2 * count);
                gainsDb = Arrays.copyOf(gainsDb, 2 * count);
                scattersDb = Arrays.copyOf(scattersDb, 2 * count);
                places = Arrays.copyOf(places, 2 * count);
            }
            scattersDb[count] = 0;
            cells[count] = cell;
            gainsDb[count++] = gainDb;
        }

        private int linkTo(int cell) {
            int link = count - 1;
            while (link >= 0 && cells[link] != cell) {
                link--;
            }
            return link;
        }

        /** A site's draw is seeded by its name, so that the order of links does not matter. */
        private void scatter(SplittableRandom random) {
            double wallsDb = SCATTER_DB * random.nextGaussian();
            long seed = random.nextLong();
            double meanDb = 0;
            for (int link = 0; link < count; link++) {
                meanDb += gainsDb[link] / count;
            }
            for (int link = 0; link < count; link++) {
                scattersDb[link] = wallsDb
                        - OWN_LUCK * (gainsDb[link] - meanDb)
                        + SCATTER_DB * new SplittableRandom(seed + sites.masts.siteKey(cells[link])).nextGaussian();
            }
            putBestFirst();
        }

        private void putBestFirst() {
            for (int link = 1; link < count; link++) {
                if (levelDbm(link) > levelDbm(0)) {
                    int cell = cells[0];
                    double gainDb = gainsDb[0];
                    double scatterDb = scattersDb[0];
                    scattersDb[0] = scattersDb[link];
                    scattersDb[link] = scatterDb;
                    cells[0] = cells[link];
                    gainsDb[0] = gainsDb[link];
                    cells[link] = cell;
                    gainsDb[link] = gainDb;
                }
            }
        }
    }

    Hearing(Sites sites) {
        this.sites = sites;
        carriers = sites.carriers;
        IntStream.range(0, Math.max(1, carriers.count)).forEach(rank -> rows.add(new Row()));
    }

    /** The rows of a cell's sample, the highest priority first. Some may be empty. They hold until the next call. */
    public List<Row> of(int sample, int[] cells, float[] gains, int count) {
        int home = sites.cellAt(cells[0]);
        eastM = sites.places.eastM[home][sample];
        northM = sites.places.northM[home][sample];
        int ownRank = Math.max(0, carriers.rankOf[home]);
        UserLinks given = sites.sightings.links(home, sample).orElse(null);
        for (int rank = 0; rank < rows.size(); rank++) {
            Row row = rows.get(rank);
            row.count = 0;
            row.isOwn = rank == ownRank;
            row.isNamed = row.isOwn;
            row.given = given;
        }
        if (given != null) {
            for (int link = 0; link < given.count(); link++) {
                Row row = rows.get(Math.max(0, carriers.rankOf[given.cells()[link]]));
                row.add(given.cells()[link], Double.NaN);
                row.places[row.count - 1] = link;
            }
            return rows;
        }
        Row own = rows.get(ownRank);
        for (int link = 0; link < count; link++) {
            own.add(sites.cellAt(cells[link]), Decibels.fromGain(gains[link]));
        }
        for (int rank = 0; rank < carriers.count && carriers.rankOf[home] >= 0; rank++) {
            if (rank != ownRank) {
                infer(rows.get(rank), rank, own, sites.sightings.of(home, sample));
            }
        }
        // Each row has draws of its own, so that a cell that is added to one carrier leaves the others as they were.
        long seed = (long) sample << Integer.SIZE | Float.floatToIntBits(gains[0]);
        for (int rank = 0; rank < rows.size(); rank++) {
            draw(rows.get(rank), Integer.signum(rank - ownRank), new SplittableRandom(seed + rank - ownRank));
        }
        return rows;
    }

    private void infer(Row row, int rank, Row own, Sighting seen) {
        for (int link = 0; link < own.count; link++) {
            int sibling = carriers.sibling(own.cells[link], rank);
            if (sibling >= 0 && row.linkTo(sibling) < 0) {
                row.add(sibling, own.gainsDb[link] + carriers.differenceDb(own.cells[link], sibling, eastM, northM));
            }
        }
        for (int named = 0; named < seen.otherCells().length; named++) {
            int cell = seen.otherCells()[named];
            if (carriers.rankOf[cell] == rank) {
                double gainDb = Decibels.fromGain(seen.otherGains()[named]);
                int link = row.linkTo(cell);
                if (link < 0) {
                    row.add(cell, gainDb);
                } else {
                    row.gainsDb[link] = gainDb;
                }
                row.isNamed = true;
            }
        }
        row.putBestFirst();
    }

    /** The user passes the threshold of its own carrier (side 0), and fails that of each higher one (side -1). */
    private void draw(Row row, int side, SplittableRandom random) {
        boolean fits = row.count == 0;
        for (int draw = 0; draw < MOST_DRAWS && !fits; draw++) {
            if (!row.isNamed) {
                row.scatter(random);
            }
            row.fadingDb = FADING_DB * random.nextGaussian();
            fits = side > 0 || (row.marginDb(0) > 0) == (side == 0);
        }
        if (!fits) {
            row.fadingDb += (side == 0 ? LEAST_MARGIN_DB : -LEAST_MARGIN_DB) - row.marginDb(0);
        }
    }
}

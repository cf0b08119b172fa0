package dev.plateau.sim.scenario;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.sim.radio.Strongest;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A square of three-sector sites on a hexagonal grid, 500 m apart, each cell with 40 W over 100 blocks. Users are
 * indoors and shadowed; one in eight is in a hotspot. Each has links to its nine strongest cells.
 */
public final class Macro extends Scenario<Macro> {
    private static final int SECTORS = 3;
    private static final double SECTOR_DEG = 360.0 / SECTORS;
    private static final double COLUMN_SPACING_M = 500;
    private static final double ROW_SPACING_M = 433;
    private static final int SITES_PER_HOTSPOT = 12;
    private static final double HOTSPOT_SPREAD_M = 170;

    private static final double ANTENNA_GAIN_DBI = 15;
    private static final double BEAM_DEG = 65;
    private static final double MAX_ATTENUATION_DB = 25;
    private static final double WALL_LOSS_DB = 20;
    private static final double SHADOWING_DB = 6;
    private static final double NEAREST_M = 35;

    private static final int LINKS = 9;
    private static final int REACH_IN_SITES = 2;
    private static final long MAX_SAMPLES = 60_000_000;

    private int side = 4;
    private int samplesPerCell = 100;
    private double cellMbps = 10;
    private double hotspotShare = 0.125;

    private record Place(double eastM, double northM) {}

    public Macro() {}

    /** Sites along a side: 4 by default, for 48 cells; 58 gives 10,092 cells. */
    public Macro side(int value) {
        require(value >= 1 && value <= 1_000, "a macro network has 1 to 1,000 sites a side");
        side = value;
        return this;
    }

    /** The mean number of samples that a cell serves; 100 by default. */
    public Macro samplesPerCell(int value) {
        require(value >= 1, "a cell needs at least one sample");
        samplesPerCell = value;
        return this;
    }

    /** The mean demand of a cell; 10 Mbit/s by default. */
    public Macro cellMbps(double value) {
        require(value > 0 && value <= 1e6, "a cell's demand must be above 0 and at most 1e6 Mbit/s");
        cellMbps = value;
        return this;
    }

    /** The share of users who are in hotspots; 0.125 by default. */
    public Macro hotspotShare(double value) {
        require(value >= 0 && value <= 1, "the share of users in hotspots must be from 0 to 1");
        hotspotShare = value;
        return this;
    }

    @Override
    public Network build() {
        long users = (long) SECTORS * side * side * samplesPerCell;
        require(users <= MAX_SAMPLES, users + " samples are over a scenario's limit of " + MAX_SAMPLES);
        SplittableRandom shared = new SplittableRandom(seed());
        List<Place> hotspots = new ArrayList<>();
        for (int n = 0; n < Math.max(1, side * side / SITES_PER_HOTSPOT); n++) {
            hotspots.add(new Place(
                    shared.nextDouble() * COLUMN_SPACING_M * (side - 1),
                    shared.nextDouble() * ROW_SPACING_M * (side - 1)));
        }
        long crowd = (long) (users * hotspotShare);
        return populate(cells(), (int) users, shared, (from, to, random, batch) -> {
            Strongest strongest = new Strongest(LINKS);
            for (int user = from; user < to; user++) {
                listen(user < crowd ? nearOneOf(hotspots, random) : anywhere(random), random, strongest);
                add(strongest, batch);
            }
        });
    }

    @Override
    Macro self() {
        return this;
    }

    private List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < SECTORS * side * side; cell++) {
            Place site = site(cell / SECTORS / side, cell / SECTORS % side);
            cells.add(cell(cell, 100, 180, 46)
                    .positionM(site.eastM(), site.northM())
                    .azimuthDeg((450 - SECTOR_DEG * (cell % SECTORS)) % 360)
                    .build());
        }
        return cells;
    }

    private static Place site(int column, int row) {
        return new Place(COLUMN_SPACING_M * (column + 0.5 * (row % 2)), ROW_SPACING_M * row);
    }

    private static Place nearOneOf(List<Place> hotspots, SplittableRandom random) {
        Place centre = hotspots.get(random.nextInt(hotspots.size()));
        return new Place(
                random.nextGaussian(centre.eastM(), HOTSPOT_SPREAD_M),
                random.nextGaussian(centre.northM(), HOTSPOT_SPREAD_M));
    }

    private Place anywhere(SplittableRandom random) {
        return new Place(
                COLUMN_SPACING_M * random.nextDouble(-0.5, side), ROW_SPACING_M * random.nextDouble(-0.5, side - 0.5));
    }

    /** Finds the strongest cells of the sites around a user. A site's sectors share their shadowing. */
    private void listen(Place user, SplittableRandom random, Strongest strongest) {
        strongest.clear();
        int ownColumn = withinGrid(Math.round(user.eastM() / COLUMN_SPACING_M));
        int ownRow = withinGrid(Math.round(user.northM() / ROW_SPACING_M));
        int lastColumn = withinGrid(ownColumn + REACH_IN_SITES);
        int lastRow = withinGrid(ownRow + REACH_IN_SITES);
        for (int column = withinGrid(ownColumn - REACH_IN_SITES); column <= lastColumn; column++) {
            for (int row = withinGrid(ownRow - REACH_IN_SITES); row <= lastRow; row++) {
                Place site = site(column, row);
                double east = user.eastM() - site.eastM();
                double north = user.northM() - site.northM();
                double onAxisDb = ANTENNA_GAIN_DBI - lossDb(east, north) + random.nextGaussian(0, SHADOWING_DB);
                if (strongest.admits((float) onAxisDb)) {
                    double bearingDeg = Math.toDegrees(Math.atan2(north, east));
                    for (int sector = 0; sector < SECTORS; sector++) {
                        double gainDb = onAxisDb - attenuationDb(bearingDeg - SECTOR_DEG * sector);
                        strongest.offer(SECTORS * (column * side + row) + sector, (float) gainDb);
                    }
                }
            }
        }
    }

    private void add(Strongest strongest, SampleBatch batch) {
        int[] cells = new int[strongest.size()];
        float[] gains = new float[strongest.size()];
        for (int rank = 0; rank < cells.length; rank++) {
            cells[rank] = strongest.cell(rank);
            gains[rank] = Decibels.toGain(strongest.levelDb(rank));
        }
        batch.add(1000 * cellMbps / samplesPerCell, cells, gains, 0, cells.length);
    }

    private int withinGrid(long index) {
        return (int) Math.max(0, Math.min(side - 1, index));
    }

    /** The urban macro loss at 2 GHz, 128.1 + 37.6 log10(km), and a wall. */
    private static double lossDb(double eastM, double northM) {
        double squaredKm = Math.max(eastM * eastM + northM * northM, NEAREST_M * NEAREST_M) / 1e6;
        return 128.1 + 18.8 * Math.log10(squaredKm) + WALL_LOSS_DB;
    }

    private static double attenuationDb(double offAxisDeg) {
        double beams = (offAxisDeg - 360 * Math.rint(offAxisDeg / 360)) / BEAM_DEG;
        return Math.min(12 * beams * beams, MAX_ATTENUATION_DB);
    }
}

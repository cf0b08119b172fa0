package dev.plateau.model.site;

import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Where each cell's antenna is and how it points, and which cells share a site or a sector. Immutable. */
final class Masts {
    /** Where the list gives none: 3GPP's macro cell (TR 36.814), and a modern antenna's beam. */
    private static final double USUAL_HEIGHT_M = 30;

    private static final Beam USUAL_BEAM = Beam.ofWidth(7);

    /** Most users are indoors and upstairs, this high in the mean (TR 36.873). Where masts are low, so are the houses. */
    private static final double USER_HEIGHT_M = 7.5;

    private static final double MOST_USER_SHARE_OF_MAST = 0.25;
    private static final double METRES_PER_DEG = 111_200;

    /** Under a mast, the pattern and the distance say little. */
    private static final double NEAREST_M = 25;

    /** Antennas this close are on one roof, and those within this angle of each other face one sector. */
    private static final double SAME_SITE_M = 50;

    private static final double SAME_SECTOR_DEG = 30;

    // TR 36.814's macro cell again.
    private static final double LOSS_PER_DECADE_DB = 37.6;
    private static final double HORIZONTAL_WIDTH_DEG = 65;
    private static final double BACK_LOSS_DB = 25;

    final double[] eastM;
    final double[] northM;

    /** For each cell, the first that shares its site, or its sector. */
    final int[] siteOf;

    final int[] sectorOf;

    private final List<Cell> cells;
    private final double[] heightsM;
    private final double[] tiltsDeg;
    private final Beam[] beams;
    private final double metresPerDegEast;

    Masts(List<Cell> cells) {
        this.cells = cells;
        DoubleSummaryStatistics latitudes = cells.stream()
                .flatMapToDouble(cell -> cell.latitudeDeg().stream())
                .summaryStatistics();
        boolean onGlobe = latitudes.getCount() > 0;
        metresPerDegEast = METRES_PER_DEG
                * Math.cos(Math.toRadians(onGlobe ? (latitudes.getMin() + latitudes.getMax()) / 2 : Double.NaN));
        eastM = cells.stream()
                .mapToDouble(cell -> onGlobe
                        ? eastM(cell.longitudeDeg().orElse(Double.NaN))
                        : cell.eastM().orElse(Double.NaN))
                .toArray();
        northM = cells.stream()
                .mapToDouble(cell -> onGlobe
                        ? northM(cell.latitudeDeg().orElse(Double.NaN))
                        : cell.northM().orElse(Double.NaN))
                .toArray();
        heightsM = cells.stream()
                .mapToDouble(cell -> cell.antenna().heightM().orElse(USUAL_HEIGHT_M))
                .map(mastM -> mastM - Math.min(USER_HEIGHT_M, MOST_USER_SHARE_OF_MAST * mastM))
                .toArray();
        tiltsDeg = cells.stream()
                .mapToDouble(cell ->
                        cell.antenna().fixedTiltDeg() + Lever.TILT.present(cell).orElse(0))
                .toArray();
        beams = cells.stream()
                .map(cell -> cell.antenna().beam().orElse(USUAL_BEAM))
                .toArray(Beam[]::new);
        siteOf = new int[cells.size()];
        sectorOf = new int[cells.size()];
        group();
    }

    double eastM(double longitudeDeg) {
        return longitudeDeg * metresPerDegEast;
    }

    /** NaN if the cells are on a map of their own. */
    double northM(double latitudeDeg) {
        return Double.isNaN(metresPerDegEast) ? Double.NaN : latitudeDeg * METRES_PER_DEG;
    }

    boolean isPlaced(int cell) {
        return !Double.isNaN(eastM[cell] + northM[cell]);
    }

    /** The same for all cells of a site, wherever they stand in a list. */
    int siteKey(int cell) {
        return cells.get(siteOf[cell]).name().hashCode();
    }

    Beam beam(int cell) {
        return beams[cell];
    }

    double distanceM(int cell, double east, double north) {
        return Math.max(
                NEAREST_M,
                Math.sqrt(
                        (east - eastM[cell]) * (east - eastM[cell]) + (north - northM[cell]) * (north - northM[cell])));
    }

    /** How far under the antenna's axis a point lies; NaN if either has no position. */
    double underAxisDeg(int cell, double east, double north) {
        double slope = heightsM[cell] / distanceM(cell, east, north);
        // The arc tangent to a quarter of a degree under 45 degrees, and to far less where beams point.
        return Math.toDegrees(slope < 1 ? slope / (1 + 0.28 * slope * slope) : Math.atan(slope)) - tiltsDeg[cell];
    }

    /** How far clockwise of the azimuth a point lies, give or take whole turns; 0 for an antenna that has none. */
    double asideDeg(int cell, double east, double north) {
        OptionalDouble azimuthDeg = cells.get(cell).azimuthDeg();
        return azimuthDeg.isEmpty()
                ? 0
                : bearingDeg(east - eastM[cell], north - northM[cell]) - azimuthDeg.getAsDouble();
    }

    /** The textbook's path gain to a point, but for a constant. */
    double textbookDb(int cell, double east, double north) {
        return patternDb(cell, asideDeg(cell, east, north), underAxisDeg(cell, east, north))
                - LOSS_PER_DECADE_DB / 10 * Decibels.fromGain(distanceM(cell, east, north));
    }

    /** The antenna's part in that. */
    double patternDb(int cell, double asideDeg, double underAxisDeg) {
        double widths = withinHalfATurn(asideDeg) / HORIZONTAL_WIDTH_DEG;
        return beams[cell].gainDb(underAxisDeg) - Math.min(12 * widths * widths, BACK_LOSS_DB);
    }

    /** To a thousandth of a degree (Abramowitz and Stegun, 4.4.47). {@link Math#atan2} is a native call. */
    private static double bearingDeg(double east, double north) {
        boolean sideways = Math.abs(east) > Math.abs(north);
        double slope = sideways ? north / east : east == 0 ? 0 : east / north;
        double square = slope * slope;
        double deg = Math.toDegrees(slope
                * (0.9998660
                        + square * (-0.3302995 + square * (0.1801410 + square * (-0.0851330 + square * 0.0208351)))));
        return sideways ? Math.copySign(90, east) - deg : north < 0 ? deg + 180 : deg;
    }

    private static double withinHalfATurn(double deg) {
        return deg - 360 * Math.rint(deg / 360);
    }

    /** Names say where they are given, and positions and azimuths where they are not. */
    private void group() {
        Map<String, Integer> named = new HashMap<>();
        Map<List<Long>, List<Integer>> squares = new HashMap<>();
        Map<Integer, List<Integer>> sectorsOfSite = new HashMap<>();
        for (int index : IntStream.range(0, cells.size())
                .boxed()
                .sorted(Comparator.comparing(cell -> cells.get(cell).name()))
                .toList()) {
            Cell cell = cells.get(index);
            siteOf[index] = !cell.site().isEmpty()
                    ? named.computeIfAbsent(cell.site(), site -> index)
                    : isPlaced(index) ? nearbySite(index, squares) : index;
            List<Integer> sectors = sectorsOfSite.computeIfAbsent(siteOf[index], site -> new ArrayList<>());
            sectorOf[index] = sectors.stream()
                    .filter(first ->
                            !cells.get(first).carrier().equals(cell.carrier()) && facesAlike(cells.get(first), cell))
                    .findFirst()
                    .orElse(index);
            if (sectorOf[index] == index) {
                sectors.add(index);
            }
        }
    }

    private int nearbySite(int cell, Map<List<Long>, List<Integer>> squares) {
        long column = Math.round(eastM[cell] / SAME_SITE_M);
        long row = Math.round(northM[cell] / SAME_SITE_M);
        for (int near = 0; near < 9; near++) {
            for (int site : squares.getOrDefault(List.of(column + near % 3 - 1, row + near / 3 - 1), List.of())) {
                if (distanceM(site, eastM[cell], northM[cell]) < SAME_SITE_M) {
                    return site;
                }
            }
        }
        squares.computeIfAbsent(List.of(column, row), square -> new ArrayList<>())
                .add(cell);
        return cell;
    }

    private static boolean facesAlike(Cell one, Cell other) {
        if (!one.sector().isEmpty() && !other.sector().isEmpty()) {
            return one.sector().equals(other.sector());
        }
        return one.azimuthDeg().isPresent() == other.azimuthDeg().isPresent()
                && Math.abs(withinHalfATurn(
                                one.azimuthDeg().orElse(0) - other.azimuthDeg().orElse(0)))
                        < SAME_SECTOR_DEG;
    }
}

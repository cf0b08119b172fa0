package dev.plateau.exports.predict;

import dev.plateau.casefile.ReportPlace;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.model.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** Where each carrier's sites stand. Degrees become Mercator's metres, which keep every bearing. */
final class SiteMap {
    private static final double EARTH_RADIUS_M = 6_371_000;
    private static final double FURTHEST_LATITUDE_DEG = 85;

    /** A site as seen from another, in true metres. */
    record Nearby(double eastM, double northM, List<Integer> cells) {
        double distanceM() {
            return Math.sqrt(eastM * eastM + northM * northM);
        }
    }

    /** {@code scale} turns the map's metres here into true ones. */
    private record Mast(String carrier, double east, double north, double scale) {}

    /** By carrier, and then from west to east. */
    private static final Comparator<Mast> ORDER =
            Comparator.comparing(Mast::carrier).thenComparingDouble(Mast::east).thenComparingDouble(Mast::north);

    private final List<Mast> places;
    private final List<String> carriers;
    private final Map<Mast, List<Integer>> cellsAt = new HashMap<>();
    private final Map<Integer, Integer> placeOfCell = new HashMap<>();

    SiteMap(List<ListedCell> cells) {
        boolean inMetres = cells.stream()
                        .filter(listed -> listed.cell().eastM().isPresent())
                        .count()
                >= cells.stream()
                        .filter(listed -> listed.cell().latitudeDeg().isPresent())
                        .count();
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index).cell();
            if ((inMetres ? cell.eastM() : cell.latitudeDeg()).isPresent()) {
                cellsAt.computeIfAbsent(placeOf(cell, inMetres), place -> new ArrayList<>())
                        .add(index);
            }
        }
        places = cellsAt.keySet().stream().sorted(ORDER).toList();
        carriers = places.stream().map(Mast::carrier).distinct().toList();
        for (int n = 0; n < places.size(); n++) {
            for (int cell : cellsAt.getOrDefault(places.get(n), List.of())) {
                placeOfCell.put(cell, n);
            }
        }
    }

    boolean has(int cell) {
        return placeOfCell.containsKey(cell);
    }

    /** Those with a placed cell, in order. */
    List<String> carriers() {
        return carriers;
    }

    /** The sites of a carrier that are nearest to a cell, nearest first. */
    List<Nearby> around(int cell, String carrier, int count) {
        Mast mast = places.get(placeOfCell.getOrDefault(cell, 0));
        Mast from = new Mast(carrier, mast.east, mast.north, mast.scale);
        int found = Collections.binarySearch(places, from, ORDER);
        int start = found >= 0 ? found : -found - 1;
        Comparator<Nearby> nearestFirst = Comparator.comparingDouble(Nearby::distanceM);
        PriorityQueue<Nearby> kept = new PriorityQueue<>(nearestFirst.reversed());
        for (int step : new int[] {-1, 1}) {
            for (int n = step < 0 ? start - 1 : start; n >= 0 && n < places.size(); n += step) {
                Mast place = places.get(n);
                double eastM = (place.east - from.east) * from.scale;
                if (!place.carrier.equals(from.carrier)
                        || (kept.size() == count
                                && Math.abs(eastM) > kept.element().distanceM())) {
                    break;
                }
                kept.add(new Nearby(
                        eastM, (place.north - from.north) * from.scale, cellsAt.getOrDefault(place, List.of())));
                if (kept.size() > count) {
                    kept.remove();
                }
            }
        }
        return kept.stream().sorted(nearestFirst).toList();
    }

    /** The point this far from a cell; unknown unless the cell has a latitude. */
    static ReportPlace beside(Cell cell, double eastM, double northM) {
        double latitudeDeg = cell.latitudeDeg().orElse(Double.NaN);
        double longitudeDeg = cell.longitudeDeg().orElse(Double.NaN)
                + Math.toDegrees(eastM / EARTH_RADIUS_M) / Math.cos(Math.toRadians(latitudeDeg));
        return Math.abs(latitudeDeg) <= FURTHEST_LATITUDE_DEG
                ? ReportPlace.of(
                        Double.NaN,
                        latitudeDeg + Math.toDegrees(northM / EARTH_RADIUS_M),
                        Math.IEEEremainder(longitudeDeg, 360))
                : ReportPlace.UNKNOWN;
    }

    private static Mast placeOf(Cell cell, boolean inMetres) {
        if (inMetres) {
            return new Mast(
                    cell.carrier(), cell.eastM().orElseThrow(), cell.northM().orElseThrow(), 1);
        }
        double latitude = Math.toRadians(
                Math.max(-FURTHEST_LATITUDE_DEG, Math.min(cell.latitudeDeg().orElseThrow(), FURTHEST_LATITUDE_DEG)));
        return new Mast(
                cell.carrier(),
                EARTH_RADIUS_M * Math.toRadians(cell.longitudeDeg().orElseThrow()),
                EARTH_RADIUS_M * Math.log(Math.tan(Math.PI / 4 + latitude / 2)),
                Math.cos(latitude));
    }
}

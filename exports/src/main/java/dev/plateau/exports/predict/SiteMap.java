package dev.plateau.exports.predict;

import dev.plateau.exports.network.ListedCell;
import dev.plateau.model.Cell;
import java.util.ArrayList;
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
    private record Place(String carrier, double east, double north, double scale) {}

    /** By carrier, and then from west to east. */
    private final List<Place> places;

    private final Map<Place, List<Integer>> cellsAt = new HashMap<>();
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
        places = cellsAt.keySet().stream()
                .sorted(Comparator.comparing(Place::carrier)
                        .thenComparingDouble(Place::east)
                        .thenComparingDouble(Place::north))
                .toList();
        for (int n = 0; n < places.size(); n++) {
            for (int cell : cellsAt.getOrDefault(places.get(n), List.of())) {
                placeOfCell.put(cell, n);
            }
        }
    }

    boolean has(int cell) {
        return placeOfCell.containsKey(cell);
    }

    /** The cell's own site and the nearest others of its carrier, nearest first. */
    List<Nearby> around(int cell, int count) {
        int own = placeOfCell.getOrDefault(cell, 0);
        Place from = places.get(own);
        Comparator<Nearby> nearestFirst = Comparator.comparingDouble(Nearby::distanceM);
        PriorityQueue<Nearby> kept = new PriorityQueue<>(nearestFirst.reversed());
        for (int step : new int[] {-1, 1}) {
            for (int n = step < 0 ? own : own + 1; n >= 0 && n < places.size(); n += step) {
                Place place = places.get(n);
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

    private static Place placeOf(Cell cell, boolean inMetres) {
        if (inMetres) {
            return new Place(
                    cell.carrier(), cell.eastM().orElseThrow(), cell.northM().orElseThrow(), 1);
        }
        double latitude = Math.toRadians(
                Math.max(-FURTHEST_LATITUDE_DEG, Math.min(cell.latitudeDeg().orElseThrow(), FURTHEST_LATITUDE_DEG)));
        return new Place(
                cell.carrier(),
                EARTH_RADIUS_M * Math.toRadians(cell.longitudeDeg().orElseThrow()),
                EARTH_RADIUS_M * Math.log(Math.tan(Math.PI / 4 + latitude / 2)),
                Math.cos(latitude));
    }
}

package dev.plateau.solver.planning;

import dev.plateau.model.Decibels;
import dev.plateau.solver.planning.PlacedSamples.Square;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A place where many reports are under the minimum RSRP on whichever carrier serves them. It is made of squares that touch.
 *
 * @param cell the one that serves most of its weak reports
 * @param distanceM like {@code bearingDeg}, from that cell's mast to its middle
 * @param latitudeDeg like {@code longitudeDeg}, NaN if the cells are on a map of their own
 * @param reports how many weak ones come from it
 * @param weakShare their share of all its reports
 * @param weakShareAfter the same under the plan
 */
public record Hole(
        int cell,
        double distanceM,
        double bearingDeg,
        double latitudeDeg,
        double longitudeDeg,
        long reports,
        double weakShare,
        double weakShareAfter) {
    /** Where a plan has no minimum: from here down, calls start to drop. */
    private static final double WEAK_DBM = -115;

    /** Two steps of the timing advance, which is about as well as samples are placed. */
    private static final double SQUARE_M = 150;

    // Deep indoors anyone is weak. A square counts if this share of it is, and so many times the whole network's share.
    private static final double LEAST_WEAK_SHARE = 0.1;
    private static final double LEAST_EXCESS = 3;

    /** This share is a hole however weak the rest is. */
    private static final double MOST_WEAK_SHARE = 0.5;

    // One user who stays put sends several reports.
    private static final double LEAST_IN_A_SQUARE = 3;
    private static final double LEAST_IN_A_HOLE = 10;

    static List<Hole> in(PlacedSamples samples) {
        double weakMw = Decibels.toLinear(samples.model.options.minRsrpDbm.orElse(WEAK_DBM));
        IntToDoubleFunction weak = sample -> samples.before.rsrpMw[sample] < weakMw ? samples.reports[sample] : 0;
        Map<Square, List<Integer>> squares = new LinkedHashMap<>();
        samples.placed()
                .filter(sample -> weak.applyAsDouble(sample) > 0)
                .forEach(sample -> squares.putIfAbsent(samples.square(sample, SQUARE_M), new ArrayList<>()));
        samples.placed().forEach(sample -> {
            List<Integer> members = squares.get(samples.square(sample, SQUARE_M));
            if (members != null) {
                members.add(sample);
            }
        });
        double leastShare = Math.max(
                LEAST_WEAK_SHARE,
                Math.min(
                        MOST_WEAK_SHARE,
                        LEAST_EXCESS
                                * samples.placed().mapToDouble(weak).sum()
                                / samples.placed()
                                        .mapToDouble(sample -> samples.reports[sample])
                                        .sum()));
        squares.values()
                .removeIf(members -> sum(members, weak)
                        < Math.max(LEAST_IN_A_SQUARE, leastShare * sum(members, sample -> samples.reports[sample])));
        List<Hole> holes = new ArrayList<>();
        while (!squares.isEmpty()) {
            List<Integer> members = takeJoined(squares);
            if (sum(members, weak) >= LEAST_IN_A_HOLE) {
                holes.add(of(samples, members, weak, weakMw));
            }
        }
        holes.sort(Comparator.comparingLong(hole -> -hole.reports));
        return holes;
    }

    /** Removes the first square and all that it leads to, and returns their samples. */
    private static List<Integer> takeJoined(Map<Square, List<Integer>> squares) {
        List<Square> open = new ArrayList<>(List.of(squares.keySet().iterator().next()));
        List<Integer> members = new ArrayList<>();
        for (int next = 0; next < open.size(); next++) {
            Square square = open.get(next);
            List<Integer> own = squares.remove(square);
            if (own != null) {
                members.addAll(own);
                IntStream.range(0, 9)
                        .forEach(near ->
                                open.add(new Square(square.column() + near % 3 - 1, square.row() + near / 3 - 1)));
            }
        }
        return members;
    }

    private static Hole of(PlacedSamples samples, List<Integer> members, IntToDoubleFunction weak, double weakMw) {
        double reports = sum(members, weak);
        double all = sum(members, sample -> samples.reports[sample]);
        double eastM = sum(members, sample -> weak.applyAsDouble(sample) * samples.eastM[sample]) / reports;
        double northM = sum(members, sample -> weak.applyAsDouble(sample) * samples.northM[sample]) / reports;
        int cell = members.stream()
                .collect(Collectors.groupingBy(
                        sample -> samples.homes[sample], Collectors.summingDouble(weak::applyAsDouble)))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        double bearing = Math.atan2(eastM - samples.ground.eastM(cell), northM - samples.ground.northM(cell));
        return new Hole(
                cell,
                samples.ground.distanceM(cell, eastM, northM),
                (Math.toDegrees(bearing) + 360) % 360,
                samples.ground.latitudeDeg(northM),
                samples.ground.longitudeDeg(eastM),
                Math.round(reports),
                reports / all,
                sum(members, sample -> samples.after.rsrpMw[sample] < weakMw ? samples.reports[sample] : 0) / all);
    }

    private static double sum(List<Integer> samples, IntToDoubleFunction value) {
        return samples.stream().mapToDouble(value::applyAsDouble).sum();
    }
}

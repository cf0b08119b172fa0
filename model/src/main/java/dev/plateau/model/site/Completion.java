package dev.plateau.model.site;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Sighting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Works out, once, what reports leave unsaid: the other carriers, where each user lies under each antenna, and the neighbours
 * that a short report had no room for. An instance serves one thread.
 */
public final class Completion {
    /** A seventh neighbour adds little interference, and takes no user. */
    private static final int NEIGHBOURS = 6;

    private static final int MOST_DRAWS = 8;

    private final Network network;
    private final Sites sites;
    private final Masts masts;
    private final Hearing hearing;

    /** By site: the cells of the sites that its users hear, or whose users hear it. Empty if nothing is to be filled in. */
    private final Map<Integer, Set<Integer>> around = new HashMap<>();

    /** @param fillsNeighbours whether reports name too few neighbours on their own carrier */
    public Completion(Network network, Sighting.Table sightings, boolean fillsNeighbours, int threads) {
        this.network = network;
        sites = Sites.unchecked(network, sightings, threads);
        masts = sites.masts;
        hearing = sites.hearing();
        if (fillsNeighbours) {
            findSitesAround();
        }
    }

    /** The links of one of a cell's samples, as {@link Network#forEachSample} gives it. The serving link stays first. */
    public UserLinks of(int sample, int[] cells, float[] gains, int count) {
        UserLinks own = filled(sample, UserLinks.of(Arrays.copyOf(cells, count), Arrays.copyOf(gains, count)));
        List<Hearing.Row> rows = new ArrayList<>(hearing.of(sample, own.cells(), own.gains(), own.count()));
        rows.sort(Comparator.comparing(row -> !row.isOwn()));
        int total = rows.stream().mapToInt(Hearing.Row::count).sum();
        UserLinks all = UserLinks.blank(total, true);
        int at = 0;
        for (Hearing.Row row : rows) {
            for (int link = 0; link < row.count(); link++, at++) {
                all.cells()[at] = row.cell(link);
                all.gains()[at] = row.gain(link);
                all.marginsDb()[at] = (float) row.marginDb(link);
                all.underAxesDeg()[at] = (float) row.underAxisDeg(link);
            }
        }
        return all;
    }

    /** A cell that a report does not name is heard as the textbook says at the user's place, but under all that it does name. */
    private UserLinks filled(int sample, UserLinks named) {
        int home = named.cells()[0];
        double east = sites.places.eastM[home][sample];
        double north = sites.places.northM[home][sample];
        if (around.isEmpty() || named.count() > NEIGHBOURS || Double.isNaN(east + north)) {
            return named;
        }
        Map<Integer, Double> missesDb = IntStream.range(0, named.count())
                .filter(link -> masts.isPlaced(named.cells()[link]))
                .boxed()
                .collect(Collectors.groupingBy(
                        link -> masts.siteOf[named.cells()[link]],
                        Collectors.averagingDouble(link -> Decibels.fromLinear(named.gains()[link])
                                - masts.textbookDb(named.cells()[link], east, north))));
        double wallsDb =
                missesDb.values().stream().mapToDouble(db -> db).average().orElseThrow();
        double weakestDb = IntStream.range(0, named.count())
                .mapToDouble(link -> Decibels.fromLinear(named.gains()[link]))
                .min()
                .orElseThrow();
        SplittableRandom random =
                new SplittableRandom((long) sample << Integer.SIZE | Float.floatToIntBits(named.gains()[0]));
        List<Map.Entry<Integer, Double>> unnamed = new ArrayList<>();
        for (int cell : around.getOrDefault(masts.siteOf[home], Set.of())) {
            if (network.cell(cell).carrier().equals(network.cell(home).carrier())
                    && Arrays.stream(named.cells()).noneMatch(other -> other == cell)) {
                Double siteMissDb = missesDb.get(masts.siteOf[cell]);
                unnamed.add(Map.entry(
                        cell,
                        drawUnder(
                                weakestDb,
                                masts.textbookDb(cell, east, north) + (siteMissDb == null ? wallsDb : siteMissDb),
                                siteMissDb == null ? Places.SHADOWING_DB : Places.WITHIN_SITE_DB,
                                random)));
            }
        }
        unnamed.sort(Map.Entry.<Integer, Double>comparingByValue().reversed());
        int count = Math.min(NEIGHBOURS + 1, named.count() + unnamed.size());
        UserLinks all = UserLinks.of(Arrays.copyOf(named.cells(), count), Arrays.copyOf(named.gains(), count));
        for (int link = named.count(); link < count; link++) {
            all.cells()[link] = unnamed.get(link - named.count()).getKey();
            all.gains()[link] =
                    Decibels.toGain(unnamed.get(link - named.count()).getValue());
        }
        return all;
    }

    private static double drawUnder(double mostDb, double meanDb, double deviationDb, SplittableRandom random) {
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            double levelDb = meanDb + deviationDb * random.nextGaussian();
            if (levelDb < mostDb) {
                return levelDb;
            }
        }
        return mostDb - Math.abs(random.nextGaussian()) * deviationDb / 2;
    }

    private void findSitesAround() {
        Map<Integer, List<Integer>> bySite = IntStream.range(0, network.cellCount())
                .filter(masts::isPlaced)
                .boxed()
                .collect(Collectors.groupingBy(cell -> masts.siteOf[cell]));
        BiConsumer<Integer, Integer> join =
                (cell, other) -> around.computeIfAbsent(masts.siteOf[cell], site -> new TreeSet<>())
                        .addAll(bySite.getOrDefault(masts.siteOf[other], List.of()));
        for (int cell = 0; cell < network.cellCount(); cell++) {
            join.accept(cell, cell);
            for (int heard : network.neighbours(cell)) {
                join.accept(cell, heard);
                join.accept(heard, cell);
            }
        }
    }
}

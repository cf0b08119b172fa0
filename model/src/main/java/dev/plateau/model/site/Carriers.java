package dev.plateau.model.site;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Sighting;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.lever.Lever;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The carriers of each sector, and the rule by which users choose among them: the highest in priority whose best cell is heard
 * above that cell's threshold. Immutable.
 */
final class Carriers {
    /** Path loss grows by this much for ten times the frequency (TR 36.814), until reports say otherwise. */
    private static final double LOSS_PER_DECADE_DB = 21;

    /** That guess counts as this many reports. */
    private static final double GUESS_WEIGHT = 3;

    /** Noise puts about this share of a cell's reports under its threshold. */
    private static final double SHARE_UNDER_THRESHOLD = 0.03;

    /** For each cell, its carrier's place by priority, the highest first. */
    final int[] rankOf;

    final int count;

    /** Listed or estimated; negative infinity for a cell that takes anyone. */
    final double[] thresholdsDbm;

    /** What a path gain to a cell must be raised by to give its RSRP. */
    final double[] referencesDbm;

    /** By rank: how much better the carrier is heard than others, antennas aside. */
    final double[] stepsDb;

    private final Masts masts;

    /** By sector and rank; -1 where the sector lacks the carrier. */
    private final int[][] members;

    Carriers(Network network, Masts masts) {
        this.masts = masts;
        List<Cell> cells = network.cells();
        Map<String, List<Cell>> byCarrier =
                cells.stream().collect(Collectors.groupingBy(Cell::carrier, TreeMap::new, Collectors.toList()));
        Function<String, Double> priority =
                carrier -> median(byCarrier.getOrDefault(carrier, List.of()), Cell::priority)
                        .orElse(Double.NEGATIVE_INFINITY);
        Function<String, Double> frequencyMhz =
                carrier -> median(byCarrier.getOrDefault(carrier, List.of()), Cell::frequencyMhz)
                        .orElse(Double.NaN);
        boolean listed = byCarrier.keySet().stream().map(priority).allMatch(Double::isFinite);
        // Users whose preference is not known stay on their carrier.
        List<String> ranked = byCarrier.keySet().stream()
                .filter(carrier -> listed || !frequencyMhz.apply(carrier).isNaN())
                .sorted(Comparator.comparing(listed ? priority : frequencyMhz)
                        .thenComparing(frequencyMhz)
                        .reversed())
                .toList();
        count = ranked.size();
        rankOf = cells.stream().mapToInt(cell -> ranked.indexOf(cell.carrier())).toArray();
        members = new int[cells.size()][];
        for (int cell = 0; cell < members.length; cell++) {
            int sector = masts.sectorOf[cell];
            members[sector] = members[sector] != null
                    ? members[sector]
                    : IntStream.generate(() -> -1).limit(count).toArray();
            if (rankOf[cell] >= 0) {
                members[sector][rankOf[cell]] = cell;
            }
        }
        referencesDbm = cells.stream()
                .mapToDouble(cell -> Decibels.referenceSignalDbm(cell.powerDbm(), cell.prbs()))
                .toArray();
        thresholdsDbm = IntStream.range(0, cells.size())
                .mapToDouble(cell -> !hasLowerCarrier(cell)
                        ? Double.NEGATIVE_INFINITY
                        : Lever.THRESHOLD.present(cells.get(cell)).orElseGet(() -> lowestServedDbm(network, cell)))
                .toArray();
        stepsDb = ranked.stream()
                .mapToDouble(carrier -> -LOSS_PER_DECADE_DB * Math.log10(frequencyMhz.apply(carrier)))
                .toArray();
        if (!Double.isFinite(Arrays.stream(stepsDb).sum())) {
            Arrays.fill(stepsDb, 0);
        }
    }

    /** The cell of this rank in a cell's sector; -1 if there is none. */
    int sibling(int cell, int rank) {
        return rankOf[cell] < 0 ? -1 : rankOf[cell] == rank ? cell : members[masts.sectorOf[cell]][rank];
    }

    boolean hasSiblings(int cell) {
        return IntStream.range(0, count).anyMatch(rank -> rank != rankOf[cell] && sibling(cell, rank) >= 0);
    }

    boolean hasLowerCarrier(int cell) {
        return rankOf[cell] >= 0 && rankOf[cell] < count - 1;
    }

    /** How much better a point hears a cell than another of its sector. */
    double differenceDb(int from, int to, double eastM, double northM) {
        double beamsDb = masts.beam(to).gainDb(masts.underAxisDeg(to, eastM, northM))
                - masts.beam(from).gainDb(masts.underAxisDeg(from, eastM, northM));
        return stepsDb[rankOf[to]] - stepsDb[rankOf[from]] + (Double.isNaN(beamsDb) ? 0 : beamsDb);
    }

    /** Fits the steps to the reports that name two carriers of one sector, by least squares. Part of construction. */
    void fitSteps(Network network, Places places, Sighting.Table sightings) {
        double[][] counts = new double[count][count];
        double[] missesDb = new double[count];
        for (int home = 0; home < network.cellCount(); home++) {
            int[] next = {0};
            network.forEachSample(home, (demandKbps, cells, gains, linkCount) -> {
                int sample = next[0]++;
                Sighting seen = sightings.of(cells[0], sample);
                for (int named = 0; named < seen.otherCells().length; named++) {
                    int other = seen.otherCells()[named];
                    // Another sector is named only when it happens to be heard well.
                    if (rankOf[other] >= 0 && other != cells[0] && sibling(cells[0], rankOf[other]) == other) {
                        double missDb = Decibels.fromLinear(seen.otherGains()[named] / gains[0])
                                - differenceDb(
                                        cells[0],
                                        other,
                                        places.eastM[cells[0]][sample],
                                        places.northM[cells[0]][sample]);
                        missesDb[rankOf[other]] += missDb;
                        missesDb[rankOf[cells[0]]] -= missDb;
                        counts[rankOf[other]][rankOf[cells[0]]]++;
                        counts[rankOf[cells[0]]][rankOf[other]]++;
                    }
                }
            });
        }
        double[] shiftsDb = new double[count];
        for (int sweep = 0; sweep < 100; sweep++) {
            Arrays.setAll(
                    shiftsDb,
                    rank -> (missesDb[rank] + Vectors.dot(counts[rank], shiftsDb))
                            / (Arrays.stream(counts[rank]).sum() + GUESS_WEIGHT));
        }
        Vectors.addScaled(stepsDb, 1, shiftsDb);
    }

    /** A cell that serves nobody is taken to be entered by nobody. */
    private double lowestServedDbm(Network network, int cell) {
        DoubleStream.Builder levels = DoubleStream.builder();
        network.forEachSample(
                cell,
                (demandKbps, cells, gains, linkCount) ->
                        levels.add(Decibels.fromLinear(gains[0]) + referencesDbm[cell]));
        return levels.build()
                .sorted()
                .skip((long) (SHARE_UNDER_THRESHOLD * network.sampleCount(cell)))
                .findFirst()
                .orElse(0);
    }

    private static OptionalDouble median(List<Cell> cells, Function<Cell, OptionalDouble> value) {
        double[] values = cells.stream()
                .map(value)
                .flatMapToDouble(OptionalDouble::stream)
                .sorted()
                .toArray();
        return values.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(values[values.length / 2]);
    }
}

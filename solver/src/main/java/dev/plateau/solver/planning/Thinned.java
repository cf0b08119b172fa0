package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.SampleVisitor;
import dev.plateau.model.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A few of a cell's samples that stand for all. Their weakest links go into the cell's background. */
final class Thinned {
    /** No weaker neighbour takes a user, so only the sum of those counts. */
    private static final int MOST_LINKS = 12;

    final List<Sample> samples = new ArrayList<>();
    final int[] backgroundCells;
    final float[] backgroundGains;

    /** @param number its place among all of the cell's samples */
    record Sample(int number, double demandKbps, int[] cells, float[] gains) {}

    Thinned(Network network, int cell, int most) {
        DoubleStream.Builder demands = DoubleStream.builder();
        network.forEachSample(cell, new SampleVisitor() {
            @Override
            public boolean wants(double demandKbps) {
                demands.add(demandKbps);
                return false;
            }

            @Override
            public void visit(double demandKbps, int[] cells, float[] gains, int count) {}
        });
        double[] factors = factors(demands.build().toArray(), most);
        int[] neighbours = network.neighbours(cell);
        int[] heard = network.backgroundCells(cell);
        double[] dropped = new double[heard.length];
        network.forEachSample(cell, new SampleVisitor() {
            private int number = -1;

            @Override
            public boolean wants(double demandKbps) {
                return factors[++number] > 0;
            }

            @Override
            public void visit(double demandKbps, int[] cells, float[] gains, int count) {
                Sample all = new Sample(
                        number, demandKbps * factors[number], Arrays.copyOf(cells, count), Arrays.copyOf(gains, count));
                samples.add(count <= MOST_LINKS ? all : strongest(all, neighbours, dropped));
            }
        });
        // Each dropped link keeps its mean share of the serving signal.
        double weights = samples.stream()
                .mapToDouble(sample -> sample.demandKbps / sample.gains[0])
                .sum();
        float[] gains = network.backgroundGains(cell);
        int[] entries = IntStream.range(0, heard.length)
                .filter(entry -> gains[entry] + dropped[entry] > 0)
                .toArray();
        backgroundCells = Arrays.stream(entries).map(entry -> heard[entry]).toArray();
        backgroundGains = new float[entries.length];
        for (int at = 0; at < entries.length; at++) {
            backgroundGains[at] = gains[entries[at]] + (weights > 0 ? (float) (dropped[entries[at]] / weights) : 0);
        }
    }

    /** Picks up to so many items, evenly along their running sum. Returns each one's weight, which is 0 if it is left out. */
    static double[] factors(double[] sizes, int most) {
        if (sizes.length <= most) {
            return Vectors.filled(sizes.length, 1);
        }
        double step = Vectors.sumAbs(sizes) / most;
        double[] factors = new double[sizes.length];
        double sum = 0;
        for (int item = 0; item < sizes.length; item++) {
            long picks = -Math.round(sum / step);
            sum += sizes[item];
            picks += Math.round(sum / step);
            factors[item] = picks == 0 ? 0 : picks * step / sizes[item];
        }
        return factors;
    }

    /** The cells that it hears, some many times. */
    IntStream heard() {
        return IntStream.concat(
                samples.stream().flatMapToInt(sample -> Arrays.stream(sample.cells)), Arrays.stream(backgroundCells));
    }

    private static Sample strongest(Sample all, int[] neighbours, double[] dropped) {
        float[] sorted = Arrays.copyOfRange(all.gains, 1, all.gains.length);
        Arrays.sort(sorted);
        int[] cells = new int[MOST_LINKS];
        float[] gains = new float[MOST_LINKS];
        int kept = 0;
        for (int link = 0; link < all.cells.length; link++) {
            if (link == 0 || all.gains[link] > sorted[sorted.length - MOST_LINKS]) {
                cells[kept] = all.cells[link];
                gains[kept++] = all.gains[link];
            } else {
                dropped[Arrays.binarySearch(neighbours, all.cells[link])] +=
                        all.demandKbps * all.gains[link] / all.gains[0];
            }
        }
        return new Sample(all.number, all.demandKbps, Arrays.copyOf(cells, kept), Arrays.copyOf(gains, kept));
    }
}

package dev.plateau.solver;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A seeded random network, with the load map written straight from its formula to judge the tuned code by. */
final class PlainNetwork {
    enum Kind {
        ORDINARY,
        WIDE_GAINS,
        WEAK,
        ONE_WAY,
        NEAR_INFEASIBLE,
        LIMITS,
        REFERENCE_SIGNALS
    }

    record Sample(double demandKbps, int[] cells, double[] gainsDb) {}

    final List<Cell> cells = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final double referenceSignalShare;
    private double demandScale = 1;

    /** Cycles through the kinds as the seed counts up. */
    static PlainNetwork random(int seed, int cellCount, int samplesPerCell) {
        return new PlainNetwork(Kind.values()[seed % Kind.values().length], seed, cellCount, samplesPerCell);
    }

    PlainNetwork(Kind kind, int seed, int cellCount, int samplesPerCell) {
        Random random = new Random(seed * 7919L + 13);
        referenceSignalShare = kind == Kind.REFERENCE_SIGNALS ? 0.15 : 0;
        for (int cell = 0; cell < cellCount; cell++) {
            cells.add(randomCell(kind, random, cell));
            double ownDb = kind == Kind.WIDE_GAINS ? -130 + 100 * random.nextDouble() : -118;
            for (int count = 1 + random.nextInt(2 * samplesPerCell); count > 0; count--) {
                samples.add(randomSample(kind, random, cell, cellCount, ownDb, 12_000.0 / samplesPerCell));
            }
        }
        double radius = feedbackRadius();
        if (kind == Kind.NEAR_INFEASIBLE && radius > 0) {
            demandScale = 0.98 / radius;
        } else if (radius > 0.7) {
            demandScale = 0.7 / radius;
        }
    }

    private static Cell randomCell(Kind kind, Random random, int index) {
        double powerDbm = 40 + random.nextInt(7);
        Cell.Builder cell = Cell.builder("C" + index, random.nextBoolean() ? 100 : 50, 180, powerDbm);
        if (kind == Kind.LIMITS || kind == Kind.REFERENCE_SIGNALS) {
            cell.minPowerDbm(powerDbm - random.nextInt(8)).maxPowerDbm(powerDbm + random.nextInt(3));
        }
        return cell.build();
    }

    private static Sample randomSample(Kind kind, Random random, int cell, int cellCount, double ownDb, double kbps) {
        List<Integer> heard = new ArrayList<>(List.of(cell));
        for (int tries = 0; tries < 6; tries++) {
            int other = Math.floorMod(cell + random.nextInt(25) - 12, cellCount);
            if (!heard.contains(other) && (kind != Kind.ONE_WAY || other < cell)) {
                heard.add(other);
            }
        }
        double[] gainsDb = new double[heard.size()];
        gainsDb[0] = ownDb + 6 * random.nextGaussian();
        for (int link = 1; link < gainsDb.length; link++) {
            double spreadDb = kind == Kind.WIDE_GAINS ? 60 : 20;
            gainsDb[link] = gainsDb[0] - (kind == Kind.WEAK ? 50 : 1) - spreadDb * random.nextDouble();
        }
        return new Sample(
                kbps * (0.2 + random.nextDouble()),
                heard.stream().mapToInt(Integer::intValue).toArray(),
                gainsDb);
    }

    PlainNetwork edit(UnaryOperator<Cell.Builder> change) {
        cells.replaceAll(cell -> change.apply(cell.toBuilder()).build());
        return this;
    }

    Network network() {
        Network.Builder builder = Network.builder(cells);
        samples.forEach(sample -> builder.addSample(sample.demandKbps, sample.cells, sample.gainsDb));
        return builder.build().withDemandScale(demandScale).withReferenceSignalShare(referenceSignalShare);
    }

    double[] loadMap(double[] loads, double[] powersDbm) {
        double[] mapped = new double[cells.size()];
        double noiseMw = Math.pow(10, (-174 + 9) / 10.0) * 180e3;
        for (Sample sample : samples) {
            double heardMw = noiseMw;
            for (int link = 1; link < sample.cells.length; link++) {
                double activity = referenceSignalShare + (1 - referenceSignalShare) * loads[sample.cells[link]];
                heardMw += activity * receivedMw(sample, link, powersDbm);
            }
            double bitsPerHz = Math.log1p(receivedMw(sample, 0, powersDbm) / heardMw) / Math.log(2);
            mapped[sample.cells[0]] += demandScale
                    * sample.demandKbps
                    / (cells.get(sample.cells[0]).prbs() * 180 * bitsPerHz);
        }
        return mapped;
    }

    double[] loads(double[] powersDbm) {
        double[] loads = new double[cells.size()];
        for (double change = 1; change > 1e-11; ) {
            double[] next = loadMap(loads, powersDbm);
            change = 0;
            for (int cell = 0; cell < next.length; cell++) {
                change = Math.max(change, Math.abs(1 - loads[cell] / next[cell]));
            }
            loads = next;
        }
        return loads;
    }

    double peak(double[] powersDbm) {
        double peak = 0;
        for (double load : loads(powersDbm)) {
            peak = Math.max(peak, load);
        }
        return peak;
    }

    /** The growth of enormous loads in each round of the load map, at the present demand. */
    double feedbackRadius() {
        double[] powersDbm = cells.stream().mapToDouble(Cell::powerDbm).toArray();
        double[] loads = new double[cells.size()];
        Arrays.fill(loads, 1e30);
        double growth = 0;
        for (int round = 0; round < (samples.size() > 300 ? 8 : 400); round++) {
            double[] next = loadMap(loads, powersDbm);
            growth = 0;
            double largest = 0;
            for (int cell = 0; cell < next.length; cell++) {
                growth = Math.max(growth, next[cell] / loads[cell]);
                loads[cell] += next[cell];
                largest = Math.max(largest, loads[cell]);
            }
            for (int cell = 0; cell < next.length; cell++) {
                loads[cell] = Math.max(loads[cell] * 1e30 / largest, 1e18);
            }
        }
        return growth;
    }

    private double receivedMw(Sample sample, int link, double[] powersDbm) {
        int cell = sample.cells[link];
        return Math.exp((powersDbm[cell] + sample.gainsDb[link]) * Math.log(10) / 10)
                / cells.get(cell).prbs();
    }
}

package dev.plateau.model.calibration;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.evaluation.Redraw;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The noise in reported levels. The serving cell was chosen on filtered levels, so how far neighbours lead it measures that
 * noise. Taken as they stand, such users look costly where they are and cheap next door, so that moving any border promises
 * a gain. Giving each of the two cells the other's level leaves the spread of leads as it truly is. Internal.
 */
public final class ReportNoise {
    /** Where gaps are spread evenly and differences have a deviation τ, the mean lead is √(2π)/4 of τ. */
    private static final double MEAN_LEAD_PER_DEVIATION = 0.627;

    /** The estimate starts from the most that 3GPP allows a handset's relative RSRP to be off. */
    private static final double FIRST_DEVIATION_DB = 3;

    /** A few leads may be anything. */
    private static final int FEWEST_LEADS = 10;

    /** Levels this close were rounded to the same value. */
    private static final double TIE_DB = 1e-3;

    /** Reports give whole decibels. Left so, every gap would equal some move exactly. */
    private static final double RESOLUTION_DB = 1;

    /** With fewer samples, a cell's borders have gaps between them, which a search would take for places where nobody is. */
    private static final int ENOUGH_SAMPLES = 256;

    private static final int MOST_COPIES = 8;

    private final int[] sampleCounts;
    private final double[] levelsMw;

    /** That of the difference between two levels. */
    private final double deviationDb;

    public ReportNoise(Network measured) {
        levelsMw = measured.cells().stream()
                .mapToDouble(cell ->
                        Decibels.toLinear(Decibels.referenceSignalDbm(cell.powerDbm(), cell.prbs()) + cell.offsetDb()))
                .toArray();
        sampleCounts =
                IntStream.range(0, levelsMw.length).map(measured::sampleCount).toArray();
        DoubleStream.Builder found = DoubleStream.builder();
        double tie = Decibels.toLinear(-TIE_DB);
        for (int cell = 0; cell < levelsMw.length; cell++) {
            measured.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                for (int link = 1; link < count; link++) {
                    if (lead(cells, gains, link) > tie) {
                        found.add(Decibels.fromLinear(lead(cells, gains, link)));
                    }
                }
            });
        }
        deviationDb = deviationDb(found.build().sorted().toArray());
    }

    /** The standard deviation of one reported level; 0 if the reports show none. */
    public double levelDb() {
        return deviationDb / Math.sqrt(2);
    }

    /** How many samples each of a cell's reports is to stand for. */
    public int copies(int cell) {
        return deviationDb == 0
                ? 1
                : Math.max(1, Math.min(MOST_COPIES, ENOUGH_SAMPLES / Math.max(1, sampleCounts[cell])));
    }

    /**
     * The network in which no serving cell trails a neighbour by what may be noise. It takes one that holds each report's
     * {@link #copies} in a row, and spreads all but the first over the levels that the noise leaves possible.
     */
    public Network mended(Network copied, int threads) {
        return deviationDb == 0
                ? copied
                : copied.withSamples(threads, batch -> {
                    for (int cell = 0; cell < copied.cellCount(); cell++) {
                        int[] sample = {0};
                        copied.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                            mend(sample[0]++, cells, gains, count);
                            batch.add(demandKbps, cells, gains, 0, count);
                        });
                    }
                });
    }

    private void mend(int sample, int[] cells, float[] gains, int count) {
        double errorDb = sample % copies(cells[0]) == 0 ? 0 : levelDb();
        for (int link = 0; link < count; link++) {
            SplittableRandom random = random(sample, gains, link);
            double roundingDb = link == 0 ? 0 : RESOLUTION_DB * (random.nextDouble() + random.nextDouble() - 1);
            gains[link] *= Decibels.toGain(roundingDb + errorDb * random.nextGaussian());
        }
        double mostLeadDb = Redraw.MOST_DEVIATIONS * Math.sqrt(deviationDb * deviationDb + 2 * errorDb * errorDb);
        Redraw.exchange(cells, gains, 0, count, cell -> levelsMw[cell], Decibels.toGain(mostLeadDb));
    }

    /** Seeded by what a link holds, and not by where its cells stand in a file. */
    private static SplittableRandom random(int sample, float[] gains, int link) {
        long key = (long) (link == 0 ? ~sample : sample) << Integer.SIZE | Float.floatToIntBits(gains[link]);
        return new SplittableRandom(new SplittableRandom(-1).nextLong() ^ key);
    }

    /** Half of the ties are leads. Each round leaves out the leads that the last one's noise cannot explain. */
    private static double deviationDb(double[] leadsDb) {
        double deviationDb = FIRST_DEVIATION_DB;
        for (int round = 0; round < 3; round++) {
            double mostDb = Redraw.MOST_DEVIATIONS * deviationDb;
            double count = Arrays.stream(leadsDb)
                    .map(leadDb -> leadDb < TIE_DB ? 0.5 : leadDb <= mostDb ? 1 : 0)
                    .sum();
            if (count < FEWEST_LEADS) {
                return 0;
            }
            double meanDb =
                    Arrays.stream(leadsDb).filter(leadDb -> leadDb <= mostDb).sum() / count;
            deviationDb = Math.max(meanDb, RESOLUTION_DB / 4) / MEAN_LEAD_PER_DEVIATION;
        }
        return deviationDb;
    }

    private double lead(int[] cells, float[] gains, int link) {
        return gains[link] * levelsMw[cells[link]] / (gains[0] * levelsMw[cells[0]]);
    }
}

package dev.plateau.model.evaluation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Applies a {@link HandoverRule} to every sample. With a blur, a sample is shared among the cells whose claims lie within
 * the blur of the best, so that loads have slopes in the claims. Unlike a softmax, it leaves most samples with one cell.
 */
final class Assigner {
    /** A smaller share changes no load, and would cost as much to follow as a whole sample. */
    private static final double LEAST_SHARE = 1e-4;

    final SampleTable table;
    final HandoverRule rule;
    private float @Nullable [] gapsDb;
    private @Nullable Assignment unmoved;

    // The entries so far, in the order of the samples.
    private int[] samples = {};
    private int[] links = {};
    private float[] shares = {};
    private int count;

    // One sample's rivals, the strongest first. Claims are in blurs behind the best.
    private int[] rivals = new int[8];
    private double[] claims = new double[8];

    Assigner(SampleTable table, HandoverRule rule) {
        this.table = table;
        this.rule = rule;
    }

    synchronized Assignment assign(Radio radio, double blurDb) {
        if (blurDb > 0 || !radio.movesNoBorder()) {
            return contest(radio, blurDb);
        }
        if (unmoved == null) {
            unmoved = rule.isAnyOffAir() ? contest(radio, 0) : atHome();
        }
        return unmoved;
    }

    /** For each link, how much its cell must gain on the sample's home cell to take the sample. */
    synchronized float[] gapsDb() {
        if (gapsDb == null) {
            gapsDb = new float[table.linkCells.length];
            for (int sample = 0; sample < table.size(); sample++) {
                int first = table.linkStarts[sample];
                for (int link = first; link < table.linkStarts[sample + 1]; link++) {
                    gapsDb[link] = (float) rule.gapDb(
                            table.homes[sample], table.linkGains[first], table.linkCells[link], table.linkGains[link]);
                }
            }
        }
        return gapsDb;
    }

    private Assignment atHome() {
        count = 0;
        for (int sample = 0; sample < table.size(); sample++) {
            add(sample, table.linkStarts[sample], 1);
        }
        return new Assignment(table, 0, count, samples, links, shares);
    }

    private Assignment contest(Radio radio, double blurDb) {
        float[] gaps = gapsDb();
        count = 0;
        for (int sample = 0; sample < table.size(); sample++) {
            int home = table.homes[sample];
            int best = -1;
            double bestDb = Double.NEGATIVE_INFINITY;
            for (int link = table.linkStarts[sample]; link < table.linkStarts[sample + 1]; link++) {
                double claimDb = radio.claimDb(home, table.linkCells[link]) - gaps[link];
                if (claimDb > bestDb) {
                    bestDb = claimDb;
                    best = link;
                }
            }
            if (best >= 0 && blurDb == 0) {
                add(sample, best, 1);
            } else if (best >= 0) {
                int rivalCount = 0;
                for (int link = table.linkStarts[sample]; link < table.linkStarts[sample + 1]; link++) {
                    double behindDb = bestDb - radio.claimDb(home, table.linkCells[link]) + gaps[link];
                    if (behindDb < blurDb) {
                        insertRival(rivalCount++, link, -behindDb / blurDb);
                    }
                }
                share(sample, rivalCount);
            }
        }
        return new Assignment(table, blurDb, count, samples, links, shares);
    }

    private void insertRival(int rivalCount, int link, double claim) {
        if (rivalCount == rivals.length) {
            rivals = Arrays.copyOf(rivals, 2 * rivalCount);
            claims = Arrays.copyOf(claims, 2 * rivalCount);
        }
        int place = rivalCount;
        for (; place > 0 && claims[place - 1] < claim; place--) {
            rivals[place] = rivals[place - 1];
            claims[place] = claims[place - 1];
        }
        rivals[place] = link;
        claims[place] = claim;
    }

    /** Finds the threshold at which the squares of the claims' leads over it add up to 1. They are the shares. */
    private void share(int sample, int rivalCount) {
        double sum = 0;
        double squares = 0;
        double threshold = -1;
        int sharing = 1;
        for (; sharing < rivalCount && claims[sharing] > threshold; sharing++) {
            sum += claims[sharing];
            squares += claims[sharing] * claims[sharing];
            double mean = sum / (sharing + 1);
            threshold = mean - Math.sqrt((1 - squares + sum * mean) / (sharing + 1));
        }
        for (int rival = 0; rival < sharing; rival++) {
            double share = (claims[rival] - threshold) * (claims[rival] - threshold);
            if (share >= LEAST_SHARE) {
                add(sample, rivals[rival], share);
            }
        }
    }

    private void add(int sample, int link, double share) {
        if (count == samples.length) {
            int room = Math.max(table.size(), count + count / 2 + 1);
            samples = Arrays.copyOf(samples, room);
            links = Arrays.copyOf(links, room);
            shares = Arrays.copyOf(shares, room);
        }
        samples[count] = sample;
        links[count] = link;
        shares[count++] = (float) share;
    }
}

package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import java.util.ArrayList;
import java.util.List;

/**
 * Shares one sample at a time among the cells that it hears. With a blur, those are the cells whose claims lie within the blur
 * of the best, so that loads have slopes in the claims. Unlike a softmax, it leaves most samples with one cell. Where cells
 * sleep, it is held once for each set of slots in which the same of them do. An instance serves one thread.
 */
final class Contest {
    /** A smaller share changes no load, and would cost as much to follow as a whole sample. */
    private static final double LEAST_SHARE = 1e-4;

    /** A threshold is blurred over this share of the blur either way, which makes it about as steep as a border. */
    private static final double THRESHOLD_BLUR = 0.75;

    private final SampleTable table;
    private final HandoverRule rule;
    private final float[] gapsDb;
    private final Radio radio;
    private final LinkGains gains;
    private final double blurDb;
    private final long[] asleep;
    private final boolean sleeps;
    private final List<Choices.Choice> chosen = new ArrayList<>();

    /** The slot that is being decided, as a bit, and those in which the outcome is so far the same. */
    private long slot;

    private long alike;

    /** Whether the sample would rather have a cell that sleeps. */
    private boolean displaced;

    /** The sample's first link, and the first that is not yet worked out. */
    private int firstLink;

    private int reached;

    // By a link's place among the sample's: how tilt has raised it, its claim, and its claim in the slot in hand.
    private double[] shiftsDb = new double[0];
    private double[] awakeClaimsDb = shiftsDb;
    private double[] claimsDb = shiftsDb;

    // One row's rivals, the strongest first. Claims are in blurs behind the best.
    private int[] rivals = new int[0];
    private double[] claims = shiftsDb;
    private double[] parts = shiftsDb;

    /** Takes, for each cell, the slots in which it sleeps: the radio's own array, or one that the caller goes on changing. */
    Contest(Assigner assigner, float[] gapsDb, Radio radio, LinkGains gains, double blurDb, long[] asleep) {
        table = assigner.table;
        rule = assigner.rule;
        this.gapsDb = gapsDb;
        this.radio = radio;
        this.gains = gains;
        this.blurDb = blurDb;
        this.asleep = asleep;
        sleeps = radio.anyAsleep || asleep != radio.asleep;
    }

    /** Adds the sample's entries for these slots. It has none where no cell serves it. */
    void hold(int sample, long slots, Entries entries) {
        firstLink = table.linkStarts[table.rowStarts[sample]];
        reached = firstLink;
        int linkCount = table.linkStarts[table.rowStarts[sample + 1]] - firstLink;
        if (linkCount > claims.length) {
            rivals = new int[2 * linkCount];
            shiftsDb = new double[rivals.length];
            awakeClaimsDb = new double[rivals.length];
            claimsDb = new double[rivals.length];
            claims = new double[rivals.length];
            parts = new double[rivals.length];
        }
        for (long open = slots; open != 0; open &= ~alike) {
            slot = Long.lowestOneBit(open);
            alike = open;
            int first = entries.count;
            decide(sample, entries);
            entries.limit(first, alike);
        }
    }

    private void decide(int sample, Entries entries) {
        chosen.clear();
        displaced = false;
        double left = 1;
        int lastRow = -1;
        int lastLink = -1;
        for (int row = table.rowStarts[sample]; row < table.rowStarts[sample + 1] && left >= LEAST_SHARE; row++) {
            int sharing = rivals(row);
            left = sharing == 0 ? left : offer(row, sharing, left, entries);
            if (sharing > 0 && left >= LEAST_SHARE && (lastLink < 0 || level(rivals[0]) > level(lastLink))) {
                lastRow = row;
                lastLink = rivals[0];
            }
        }
        if (left >= LEAST_SHARE && lastLink >= 0) {
            chosen.add(new Choices.Choice(
                    Choices.LAST_RESORT, lastLink, entries.add(lastRow, lastLink, left), left, 1, 1, 0));
        }
        if (blurDb > 0 && chosen.size() > 1) {
            entries.choices.add(chosen);
        }
    }

    /** Finds the links that share a row, and their parts. Returns their number. */
    private int rivals(int row) {
        int first = table.linkStarts[row] - firstLink;
        int end = table.linkStarts[row + 1] - firstLink;
        int leader = table.linkCells[firstLink + first];
        for (; reached < firstLink + end; reached++) {
            double shiftDb = gains.reach(reached);
            shiftsDb[reached - firstLink] = shiftDb;
            awakeClaimsDb[reached - firstLink] =
                    radio.claimDb(leader, table.linkCells[reached]) + shiftDb - gapsDb[reached];
        }
        double[] openDb = sleeps ? openClaims(first, end) : awakeClaimsDb;
        int best = best(openDb, first, end);
        double bestDb = openDb[best];
        if (bestDb == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        rivals[0] = firstLink + best;
        int rivalCount = 0;
        for (int place = first; place < end && blurDb > 0; place++) {
            if (bestDb - openDb[place] < blurDb) {
                insertRival(rivalCount++, firstLink + place, (openDb[place] - bestDb) / blurDb);
            }
        }
        parts[0] = 1;
        return rivalCount > 1 ? share(rivalCount) : 1;
    }

    private static int best(double[] valuesDb, int first, int end) {
        int best = first;
        for (int place = first + 1; place < end; place++) {
            best = valuesDb[place] > valuesDb[best] ? place : best;
        }
        return best;
    }

    /** The claims without those of cells that sleep, and of those too weak to take a displaced sample. */
    private double[] openClaims(int first, int end) {
        System.arraycopy(awakeClaimsDb, first, claimsDb, first, end - first);
        int best = best(claimsDb, first, end);
        while (claimsDb[best] > Double.NEGATIVE_INFINITY && !isOpen(firstLink + best)) {
            displaced = true;
            claimsDb[best] = Double.NEGATIVE_INFINITY;
            best = best(claimsDb, first, end);
        }
        for (int place = first; place < end && blurDb > 0; place++) {
            if (claimsDb[best] - claimsDb[place] < blurDb && !isOpen(firstLink + place)) {
                claimsDb[place] = Double.NEGATIVE_INFINITY;
            }
        }
        return claimsDb;
    }

    private boolean isOpen(int link) {
        int cell = table.linkCells[link];
        boolean awake = (asleep[cell] & slot) == 0;
        alike &= awake ? ~asleep[cell] : asleep[cell];
        return awake
                && (!displaced
                        || rule.givesService(cell, gains.gains[link] * Decibels.toGain(radio.referenceDb[cell])));
    }

    /** Offers what is left of a sample to the links that share a row. Returns what their thresholds turn away. */
    private double offer(int row, int sharing, double left, Entries entries) {
        double refused = 0;
        for (int rival = 0; rival < sharing; rival++) {
            int link = rivals[rival];
            double marginDb = table.hasSites()
                    ? table.marginDb(link) + radio.marginDb(table.linkCells[link]) + shiftsDb[link - firstLink]
                    : Double.POSITIVE_INFINITY;
            double reachDb = THRESHOLD_BLUR * blurDb;
            double way = marginDb >= reachDb ? 1 : marginDb <= -reachDb ? -1 : marginDb / reachDb;
            double pass = 0.5 + way * (0.75 - 0.25 * way * way);
            double share = left * parts[rival] * pass;
            int entry = share < LEAST_SHARE ? Choices.NO_ENTRY : entries.add(row, link, share);
            refused += parts[rival] * (1 - pass);
            // A link that takes all of the sample, or none of it, has no slope.
            if (blurDb > 0 && (pass > 0 || sharing > 1) && share < 1) {
                chosen.add(new Choices.Choice(
                        row, link, entry, left, parts[rival], pass, 0.75 * (1 - way * way) / reachDb));
            }
        }
        return left * refused;
    }

    private double level(int link) {
        return gains.gains[link] * rule.levelMw(table.linkCells[link]);
    }

    private void insertRival(int rivalCount, int link, double claim) {

        int place = rivalCount;
        for (; place > 0 && claims[place - 1] < claim; place--) {
            rivals[place] = rivals[place - 1];
            claims[place] = claims[place - 1];
        }
        rivals[place] = link;
        claims[place] = claim;
    }

    /** Finds the threshold at which the squares of the claims' leads over it add up to 1. They are the parts. */
    private int share(int rivalCount) {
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
            parts[rival] = (claims[rival] - threshold) * (claims[rival] - threshold);
        }
        return parts[sharing - 1] < LEAST_SHARE ? sharing - 1 : sharing;
    }
}

package dev.plateau.model.evaluation;

import dev.plateau.model.Beam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    /** A threshold is blurred over this share of the blur either way, which makes it about as steep as a border. */
    private static final double THRESHOLD_BLUR = 0.75;

    private final Beam[] beams;
    private final List<Choices.Choice> chosen = new ArrayList<>();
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
    private double[] parts = new double[8];

    Assigner(SampleTable table, HandoverRule rule) {
        this.table = table;
        this.rule = rule;
        beams = rule.sites().stream()
                .flatMap(sites -> IntStream.range(0, table.cellCount()).mapToObj(sites::beam))
                .toArray(Beam[]::new);
    }

    synchronized Assignment assign(Radio radio, double blurDb) {
        if (blurDb > 0 || !radio.movesNoBorder()) {
            return contest(radio, blurDb);
        }
        if (unmoved == null) {
            unmoved = rule.isAnyOffAir() ? contest(radio, 0) : atHome(radio);
        }
        return unmoved;
    }

    /** For each link, how much its cell must gain on the first of its row to take the row. */
    synchronized float[] gapsDb() {
        if (gapsDb == null) {
            gapsDb = new float[table.linkCount()];
            for (int row = 0; row < table.size(); row++) {
                int first = table.linkStarts[row];
                boolean displaced = table.hasSites() && rule.isOffAir(table.homes[row]);
                for (int link = first; link < table.linkStarts[row + 1]; link++) {
                    gapsDb[link] = displaced && !rule.givesService(table.linkCells[link], table.linkGains[link])
                            ? Float.POSITIVE_INFINITY
                            : (float) rule.gapDb(
                                    table.linkCells[first],
                                    table.linkGains[first],
                                    table.linkCells[link],
                                    table.linkGains[link]);
                }
            }
        }
        return gapsDb;
    }

    private Assignment atHome(Radio radio) {
        count = 0;
        for (int row : table.ownRows) {
            add(row, table.linkStarts[row], 1);
        }
        return assignment(new LinkGains(table, radio, beams, false), new Choices(), 0);
    }

    private Assignment contest(Radio radio, double blurDb) {
        LinkGains gains = new LinkGains(table, radio, beams, blurDb > 0);
        Choices choices = new Choices();
        float[] gaps = gapsDb();
        count = 0;
        for (int sample = 0; sample < table.sampleCount(); sample++) {
            chosen.clear();
            double left = 1;
            int lastRow = -1;
            int lastLink = -1;
            for (int row = table.rowStarts[sample]; row < table.rowStarts[sample + 1] && left >= LEAST_SHARE; row++) {
                gains.reach(row);
                int sharing = rivals(row, radio, gains, gaps, blurDb);
                left = sharing == 0 ? left : offer(row, sharing, left, radio, gains, blurDb);
                if (sharing > 0
                        && left >= LEAST_SHARE
                        && (lastLink < 0 || level(rivals[0], gains) > level(lastLink, gains))) {
                    lastRow = row;
                    lastLink = rivals[0];
                }
            }
            if (left >= LEAST_SHARE && lastLink >= 0) {
                chosen.add(
                        new Choices.Choice(Choices.LAST_RESORT, lastLink, add(lastRow, lastLink, left), left, 1, 1, 0));
            }
            if (blurDb > 0 && chosen.size() > 1) {
                choices.add(chosen);
            }
        }
        return assignment(gains, choices, blurDb);
    }

    private Assignment assignment(LinkGains gains, Choices choices, double blurDb) {
        return new Assignment(table, gains, choices, blurDb, new Assignment.Entries(count, samples, links, shares));
    }

    /** Finds the links that share a row, and their parts. Returns their number. */
    private int rivals(int row, Radio radio, LinkGains gains, float[] gaps, double blurDb) {
        int first = table.linkStarts[row];
        int end = table.linkStarts[row + 1];
        if (end - first > claims.length) {
            rivals = new int[2 * (end - first)];
            claims = new double[rivals.length];
            parts = new double[rivals.length];
        }
        double bestDb = Double.NEGATIVE_INFINITY;
        for (int link = first; link < end; link++) {
            parts[link - first] =
                    radio.claimDb(table.linkCells[first], table.linkCells[link]) + gains.shiftDb(link) - gaps[link];
            if (parts[link - first] > bestDb) {
                bestDb = parts[link - first];
                rivals[0] = link;
            }
        }
        if (bestDb == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        int rivalCount = 0;
        for (int link = first; link < end && blurDb > 0; link++) {
            if (bestDb - parts[link - first] < blurDb) {
                insertRival(rivalCount++, link, (parts[link - first] - bestDb) / blurDb);
            }
        }
        parts[0] = 1;
        return rivalCount > 1 ? share(rivalCount) : 1;
    }

    /** Offers what is left of a sample to the links that share a row. Returns what their thresholds turn away. */
    private double offer(int row, int sharing, double left, Radio radio, LinkGains gains, double blurDb) {
        double refused = 0;
        for (int rival = 0; rival < sharing; rival++) {
            int link = rivals[rival];
            double marginDb = table.hasSites()
                    ? table.marginsDb[link] + radio.marginDb(table.linkCells[link]) + gains.shiftDb(link)
                    : Double.POSITIVE_INFINITY;
            double reachDb = THRESHOLD_BLUR * blurDb;
            double way = marginDb >= reachDb ? 1 : marginDb <= -reachDb ? -1 : marginDb / reachDb;
            double pass = 0.5 + way * (0.75 - 0.25 * way * way);
            int entry = add(row, link, left * parts[rival] * pass);
            refused += parts[rival] * (1 - pass);
            // A link that takes all of the sample, or none of it, has no slope.
            if (blurDb > 0 && (pass > 0 || sharing > 1) && (left * parts[rival] * pass < 1)) {
                chosen.add(new Choices.Choice(
                        row, link, entry, left, parts[rival], pass, 0.75 * (1 - way * way) / reachDb));
            }
        }
        return left * refused;
    }

    private double level(int link, LinkGains gains) {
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

    /** Returns the entry's number. */
    private int add(int row, int link, double share) {
        if (share < LEAST_SHARE) {
            return Choices.NO_ENTRY;
        }
        if (count == samples.length) {
            int room = Math.max(table.sampleCount(), count + count / 2 + 1);
            samples = Arrays.copyOf(samples, room);
            links = Arrays.copyOf(links, room);
            shares = Arrays.copyOf(shares, room);
        }
        samples[count] = row;
        links[count] = link;
        shares[count] = (float) share;
        return count++;
    }
}

package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** Other reports that the same users might have given: one of every two, with each level off by the reports' noise again. */
public final class Redraw {
    /** A lead of more deviations than this is taken to be real. */
    public static final double MOST_DEVIATIONS = 3;

    /** Lists and terrain put an antenna's beam about this far from where it is taken to be. */
    private static final double POINTING_ERROR_DEG = 1;

    private final HandoverRule rule;
    private final SampleTable table;
    private final double errorDb;
    private final long seed;

    private Redraw(Evaluator evaluator, IntUnaryOperator copies, double errorDb, int draw) {
        rule = evaluator.rule();
        this.errorDb = errorDb;
        seed = new SplittableRandom(draw).nextLong();
        table = new SampleTable(evaluator.assigner.table, half(evaluator.assigner.table, copies));
        double[] pointingDeg = evaluator.demand.network().cells().stream()
                .mapToDouble(cell -> POINTING_ERROR_DEG
                        * new SplittableRandom(seed + cell.name().hashCode()).nextGaussian())
                .toArray();
        for (int row = 0; row < table.size(); row++) {
            shake(row, pointingDeg);
        }
    }

    /** An evaluator of the same demand. Each of a cell's reports stands in a row for so many of its samples. */
    public static Evaluator of(Evaluator evaluator, IntUnaryOperator copies, double errorDb, int draw) {
        return evaluator.on(new Redraw(evaluator, copies, errorDb, draw).table);
    }

    /** Gives the serving cell and the strongest one each other's level, if that leads by no more than this. */
    public static void exchange(
            int[] cells, float[] gains, int first, int end, IntToDoubleFunction levelMw, double mostLead) {
        int strongest = first;
        double lead = 1;
        double servingMw = gains[first] * levelMw.applyAsDouble(cells[first]);
        for (int link = first + 1; link < end; link++) {
            double own = gains[link] * levelMw.applyAsDouble(cells[link]) / servingMw;
            strongest = own > lead ? link : strongest;
            lead = own > lead ? own : lead;
        }
        if (strongest > first && lead <= mostLead) {
            gains[first] = (float) (gains[first] * lead);
            gains[strongest] = (float) (gains[strongest] / lead);
        }
    }

    private float[] half(SampleTable all, IntUnaryOperator copies) {
        float[] weights = new float[all.sampleCount()];
        for (int cell = 0; cell < all.cellCount(); cell++) {
            int each = copies.applyAsInt(cell);
            int sample = all.firstSample(cell);
            int end = all.firstSample(cell + 1);
            for (; sample + 2 * each <= end; sample += 2 * each) {
                int kept = sample
                        + (random(all, all.ownRows[sample], all.linkStarts[all.ownRows[sample]])
                                        .nextBoolean()
                                ? each
                                : 0);
                Arrays.fill(weights, kept, kept + each, 2);
            }
            Arrays.fill(weights, sample, end, 1);
        }
        return weights;
    }

    /** A user stays on its side of each threshold, as it does with its cell. */
    private void shake(int row, double[] pointingDeg) {
        int first = table.linkStarts[row];
        for (int link = first; link < table.linkStarts[row + 1]; link++) {
            double offDb = errorDb * random(table, row, link).nextGaussian();
            table.linkGains[link] *= Decibels.toGain(offDb);
            if (table.hasSites()) {
                table.set(
                        link,
                        Math.copySign(table.marginDb(link) + offDb, table.marginDb(link)),
                        table.underAxisDeg(link) + pointingDeg[table.linkCells[link]]);
            }
        }
        exchange(
                table.linkCells,
                table.linkGains,
                first,
                table.linkStarts[row + 1],
                rule::levelMw,
                Decibels.toGain(MOST_DEVIATIONS * Math.sqrt(2) * errorDb));
    }

    /** Seeded by what a link holds and by its row's place in its cell, and not by where its cells stand in a file. */
    private SplittableRandom random(SampleTable of, int row, int link) {
        return new SplittableRandom(seed
                ^ (long) (row - of.cellStarts[of.homes[row]]) << Integer.SIZE
                ^ Float.floatToIntBits(of.linkGains[link]));
    }
}

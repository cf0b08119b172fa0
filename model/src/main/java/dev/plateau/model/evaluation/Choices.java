package dev.plateau.model.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How the samples that blurred borders share out came by their shares, so that a cost's slope can be traced back. A link's share
 * is what higher carriers left, times its part of its own carrier, times the chance that it passes its threshold.
 */
final class Choices {
    /** An entry that was too small to keep. */
    static final int NO_ENTRY = -1;

    /** The row of a sample's last resort, which takes it whatever its threshold. */
    static final int LAST_RESORT = -1;

    /**
     * One link's chance of a sample.
     *
     * @param entry its place in the order in which entries were made
     * @param passSlope the rise of {@code pass} for each decibel
     */
    record Choice(int row, int link, int entry, double left, double part, double pass, double passSlope) {}

    /** Takes a cost's slopes in a link's claim within its carrier, and in its margin over its threshold. */
    @FunctionalInterface
    interface Visitor {
        void visit(int home, int link, double byClaim, double claimTurnover, double byMargin, double marginTurnover);
    }

    private final List<Choice[]> samples = new ArrayList<>();

    void add(List<Choice> ofOneSample) {
        samples.add(ofOneSample.toArray(Choice[]::new));
    }

    /**
     * Takes the slope in each entry's share. A link's part is u², where u is its claim's lead over a level, in blurs, and that
     * level keeps the parts' sum at 1.
     */
    void trace(SampleTable table, double blurDb, IntToDoubleFunction byShare, Visitor visitor) {
        for (Choice[] choices : samples) {
            double further = Double.NaN;
            for (int end = choices.length, first = end; end > 0; end = first) {
                double leads = 0;
                double weighted = 0;
                double value = 0;
                for (; first > 0 && choices[first - 1].row == choices[end - 1].row; first--) {
                    Choice choice = choices[first - 1];
                    double cost = costOf(choice, further, byShare);
                    leads += Math.sqrt(choice.part);
                    weighted += Math.sqrt(choice.part) * cost;
                    value += choice.part * cost;
                }
                for (int at = first; at < end && choices[at].row != LAST_RESORT; at++) {
                    Choice choice = choices[at];
                    double flow = choice.left * 2 * Math.sqrt(choice.part) / blurDb;
                    double entering = choice.entry == NO_ENTRY || Double.isNaN(further)
                            ? 0
                            : choice.left * choice.part * choice.passSlope;
                    double own = entering == 0 ? 0 : byShare.applyAsDouble(choice.entry);
                    visitor.visit(
                            table.linkCells[table.linkStarts[choice.row]],
                            choice.link,
                            flow * (costOf(choice, further, byShare) - weighted / leads),
                            flow * (1 - Math.sqrt(choice.part) / leads) * Math.abs(weighted / leads),
                            entering == 0 ? 0 : entering * (own - further),
                            entering == 0 ? 0 : entering * (Math.abs(own) + Math.abs(further)) / 2);
                }
                further = value;
            }
        }
    }

    /** The cost of a sample that has come to this link: there if it passes, and further on if it does not. */
    private static double costOf(Choice choice, double further, IntToDoubleFunction byShare) {
        if (choice.entry == NO_ENTRY) {
            return Double.isNaN(further) ? 0 : further;
        }
        double own = byShare.applyAsDouble(choice.entry);
        return Double.isNaN(further) ? own : choice.pass * own + (1 - choice.pass) * further;
    }
}

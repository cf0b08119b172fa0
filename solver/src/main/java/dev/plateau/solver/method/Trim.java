package dev.plateau.solver.method;

import dev.plateau.solver.method.Judge.Trial;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Takes back the moves that a plan does not need to keep its limits. It tries all at once, then each half, down to single
 * ones, on the model itself: users who hand over make loads jump, which no slope foretells.
 */
final class Trim {
    /** The shares of a move that are taken back in turn. Together they can leave any part of it, to within an eighth. */
    private static final double[] SHARES = {1, 0.5, 0.25, 0.125};

    /** For each share. Enough to try singly the two dozen moves around a hot spot, and about the cost of a few rounds. */
    private static final int MOST_TRIALS = 40;

    private final Judge judge;
    private final double[] start;
    private final BooleanSupplier goOn;
    private Trial best;

    Trim(Judge judge, Trial start, Trial sound, BooleanSupplier goOn) {
        this.judge = judge;
        this.start = start.point();
        this.goOn = goOn;
        best = sound;
    }

    Trial run() {
        for (double share : SHARES) {
            Deque<List<Integer>> groups = new ArrayDeque<>(List.of(movesSmallestFirst()));
            for (int trials = 0; trials < MOST_TRIALS && !groups.isEmpty() && goOn.getAsBoolean(); trials++) {
                List<Integer> group = groups.remove();
                if (!takeBack(group, share) && group.size() > 1) {
                    groups.add(group.subList(0, group.size() / 2));
                    groups.add(group.subList(group.size() / 2, group.size()));
                }
            }
        }
        return best;
    }

    private List<Integer> movesSmallestFirst() {
        double[] point = best.point();
        return IntStream.range(0, point.length)
                .filter(variable -> point[variable] != start[variable])
                .boxed()
                .sorted(Comparator.comparingDouble(variable -> Math.abs(point[variable] - start[variable])))
                .toList();
    }

    /** Returns whether the plan is as good without that share of these moves. */
    private boolean takeBack(List<Integer> variables, double share) {
        double[] point = best.point().clone();
        for (int variable : variables) {
            point[variable] =
                    judge.space.nearest(variable, start[variable] + (1 - share) * (point[variable] - start[variable]));
        }
        if (Arrays.equals(point, best.point())) {
            return true;
        }
        Trial trial = judge.of(point);
        best = trial.beats(best) ? trial : best;
        return best == trial;
    }
}

package dev.plateau.solver.method;

import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Evaluator;
import java.util.ArrayList;
import java.util.List;

/** Judges settings on the model itself, with sharp borders and every limit. */
public final class Judge {
    /** As fine as single precision allows. */
    public static final double ACCURACY = 1e-6;

    final Evaluator evaluator;
    final Space space;
    final Goal goal;
    final List<Limit> limits;
    private final double accuracy;

    /** Finds loads to this relative accuracy. */
    public Judge(Evaluator evaluator, Space space, Goal goal, List<Limit> limits, double accuracy) {
        this.accuracy = accuracy;
        this.evaluator = evaluator;
        this.space = space;
        this.goal = goal;
        this.limits = limits;
    }

    public Evaluator evaluator() {
        return evaluator;
    }

    public List<Limit> limits() {
        return limits;
    }

    /** Judges settings whose loads are known. */
    public Trial of(Settings settings, double[][] loads) {
        return verdict(settings, loads, limits.isEmpty() ? evaluator : evaluator.at(settings, 0));
    }

    public Trial of(Settings settings) {
        return verdict(settings, evaluator.at(settings, 0).loads(accuracy), evaluator);
    }

    /** The same goal and limits in another space. */
    public Judge within(Space other) {
        return new Judge(evaluator, other, goal, limits, accuracy);
    }

    /** Judges the allowed settings nearest to these. */
    public Trial nearest(Settings settings) {
        return of(space.nearest(space.point(settings)));
    }

    Trial of(double[] point) {
        return of(space.settings(point));
    }

    private Trial verdict(Settings settings, double[][] loads, Evaluator standing) {
        double[] point = space.point(settings);
        List<double[]> excesses = new ArrayList<>();
        double breach = 0;
        for (Limit limit : limits) {
            excesses.add(limit.excesses(standing, settings, loads));
            for (double excess : excesses.get(excesses.size() - 1)) {
                breach += Math.max(0, excess);
            }
        }
        return new Trial(point, settings, loads, excesses, breach, goal.of(loads) + space.price(point));
    }

    /**
     * Settings that have been judged.
     *
     * @param excesses those of each limit
     * @param breach the sum of the excesses above 0
     * @param cost the goal plus the price of change
     */
    public record Trial(
            double[] point, Settings settings, double[][] loads, List<double[]> excesses, double breach, double cost) {

        public boolean beats(Trial other) {
            return breach == other.breach ? cost < other.cost : breach < other.breach;
        }
    }
}

package dev.plateau.solver.method;

import dev.plateau.model.Decibels;
import dev.plateau.model.LoadCost;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.Slopes;
import dev.plateau.model.lever.Lever;
import java.util.List;
import java.util.stream.IntStream;

/** What one round descends: a sum over loads, and the limits' penalties, on borders that may be blurred. */
final class SmoothCost implements QuasiNewton.Function {

    /** The curvature in a claim, per decibel, over the cost that a decibel moves across the cell's border. */
    private static final double CURVATURE_PER_TURNOVER = 0.3;

    /** A claim moves two cells' loads, each about as fast as power moves one. */
    private static final double BENDS_PER_CLAIM = 2;

    /** About what a degree of tilt does to a link halfway down the beam's side. */
    private static final double DB_PER_DEG = 1.5;

    private final Evaluator evaluator;
    private final Space space;
    private final List<Limit> limits;
    private final List<Penalty> penalties;
    private final LoadCost cost;
    private final double blurDb;
    private final double roughness;
    private double overstated;

    /** Agrees with the judged loads and excesses at the trial's settings. A step's gradient is found to a share of the change in it. */
    SmoothCost(
            Judge judge,
            Evaluator evaluator,
            LoadCost sum,
            List<Penalty> penalties,
            double blurDb,
            double roughness,
            Judge.Trial from) {
        this.roughness = roughness;
        this.evaluator = evaluator;
        this.penalties = penalties;
        this.blurDb = blurDb;
        space = judge.space;
        limits = judge.limits;
        evaluator.at(from.settings(), blurDb).from(from.loads());
        if (blurDb > 0) {
            evaluator.anchor(from.loads());
        }
        LoadCost penalised = sum;
        for (int limit = 0; limit < penalties.size(); limit++) {
            limits.get(limit).anchor(evaluator, from.excesses().get(limit));
            penalised = limits.get(limit).addedTo(penalised, penalties.get(limit));
        }
        cost = penalised;
    }

    /** By how much the last value may overstate a lower bound on plans within the limits. */
    double overstated() {
        return overstated;
    }

    @Override
    public QuasiNewton.Point at(double[] point, boolean exact) {
        Settings settings = space.settings(point);
        overstated = 0;
        List<Evaluator.Term> terms = IntStream.range(0, penalties.size())
                .<Evaluator.Term>mapToObj(limit ->
                        sum -> overstated += limits.get(limit).addTo(sum, evaluator, settings, penalties.get(limit)))
                .toList();

        Slopes slopes = evaluator
                .at(settings, blurDb)
                .slopes(cost, !exact ? roughness : blurDb > 0 ? roughness / 10 : 0, terms);
        double[] gradient = new double[space.size()];
        double[] curvature = new double[space.size()];
        for (int variable = 0; variable < gradient.length; variable++) {
            int cell = variable % space.cellCount;
            Lever lever = space.leverOf(variable);
            double tiltDb = DB_PER_DEG * lever.effect().tiltDeg();
            double dataDb = Math.hypot(lever.effect().dataDb(), tiltDb);
            double claimDb = Math.hypot(evaluator.rule().claimDb(lever, cell), tiltDb);
            double entryDb = Math.abs(lever.effect().entryDb())
                    + Math.abs(claimDb - lever.effect().pullDb());
            double borderShare = slopes.claimTurnover[cell]
                    / (slopes.powerTurnover[cell] + slopes.claimTurnover[cell] + Double.MIN_NORMAL);
            gradient[space.leaders[variable]] += slopes.byUnit(lever, cell, evaluator.rule());
            curvature[space.leaders[variable]] +=
                    entryDb * entryDb * CURVATURE_PER_TURNOVER * slopes.entryTurnover[cell]
                            + dataDb
                                    * dataDb
                                    * (Decibels.NEPER_PER_DB * slopes.powerTurnover[cell] + slopes.powerBend[cell])
                            + claimDb
                                    * claimDb
                                    * (CURVATURE_PER_TURNOVER * slopes.claimTurnover[cell]
                                            + BENDS_PER_CLAIM * borderShare * slopes.powerBend[cell]);
        }
        return new QuasiNewton.Point(point, slopes.value, gradient, curvature);
    }

    @Override
    public void keep() {
        evaluator.keep();
    }

    @Override
    public void undo() {
        evaluator.undo();
    }
}

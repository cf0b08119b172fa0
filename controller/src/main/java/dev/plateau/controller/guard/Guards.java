package dev.plateau.controller.guard;

import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.observe.Facts;
import dev.plateau.model.Cell;
import dev.plateau.model.PowerGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Runs the guards, in order. */
public final class Guards {
    /** A move is over its limit only by more than rounding noise. */
    private static final double SLACK_DB = 1e-6;

    private static final List<Lock> LOCKS =
            List.of(new Exclusions(), new HoldDown(), new ReversalLock(), new Completeness.Neighbours(), new Outage());
    private static final List<Limit> LIMITS = List.of(
            new ReversalLock.OnlyBack(),
            new StepCap(),
            new BaselineDistance(),
            new CoverageFloor(),
            new DeadBand(),
            new CellBudget());
    private static final List<Veto<Draft>> LAST_WORDS = List.of(new OpenWrites(), new ChangeWindows(), new NoWorse());

    private Guards() {}

    /** Whether another controller has taken the cells. */
    public static Optional<Ruling> checkFencing(Facts facts) {
        return ask(new Fencing(), facts);
    }

    /** Whether the period can show the network as it is now. */
    public static Optional<Ruling> checkFreshness(Facts facts) {
        return ask(new Freshness(), facts);
    }

    /** Whether enough of the period was measured to calibrate to it. */
    public static Optional<Ruling> checkCompleteness(Facts facts) {
        return ask(new Completeness(), facts);
    }

    /** The domain's cells that no plan may move. */
    public static IntPredicate locked(Facts facts) {
        return LOCKS.stream().map(lock -> lock.locked(facts)).reduce(cell -> false, IntPredicate::or);
    }

    /** What is left of a planned move, with its loads predicted again if a guard changed it. */
    public static Draft review(Draft planned) {
        Optional<Ruling> misfit = ask(new ModelFit(), planned);
        if (misfit.isPresent()) {
            return vetoed(planned, misfit.get());
        }
        Draft draft = planned;
        for (Lock lock : LOCKS) {
            draft = apply(lock, draft);
        }
        for (Limit limit : LIMITS) {
            draft = apply(limit, draft);
        }
        if (!Arrays.equals(draft.powersDbm(), planned.powersDbm())) {
            draft = draft.at(draft.powersDbm());
        }
        for (Veto<Draft> veto : LAST_WORDS) {
            Optional<Ruling> ruling = draft.moving().findAny().isPresent() ? ask(veto, draft) : Optional.empty();
            draft = ruling.isPresent() ? vetoed(draft, ruling.get()) : draft;
        }
        return draft;
    }

    private static <T> Optional<Ruling> ask(Veto<T> veto, T evidence) {
        return veto.objection(evidence).map(reason -> new Ruling(veto.name(), true, reason));
    }

    private static Draft vetoed(Draft draft, Ruling ruling) {
        return draft.at(draft.facts().observation().network().powersDbm()).with(ruling);
    }

    private static Draft apply(Lock lock, Draft draft) {
        Facts facts = draft.facts();
        int[] held = facts.modelledMembers().filter(lock.locked(facts)).toArray();
        if (held.length == 0) {
            return draft;
        }
        double[] powersDbm = draft.powersDbm().clone();
        for (int cell : held) {
            powersDbm[cell] = draft.model(cell).powerDbm();
        }
        String reason = "Held because " + lock.why(facts.policy()) + ": " + facts.list(held) + ".";
        return draft.shrunkTo(powersDbm).with(new Ruling(lock.name(), false, reason));
    }

    private static Draft apply(Limit limit, Draft draft) {
        IntToDoubleFunction reachDb = limit.reachDb(draft);
        int[] over = draft.moving()
                .filter(cell -> {
                    double reach = reachDb.applyAsDouble(cell);
                    return reach <= 0 || Math.abs(draft.moveDb(cell)) > reach + SLACK_DB;
                })
                .toArray();
        if (over.length == 0) {
            return draft;
        }
        double[] powersDbm = draft.powersDbm().clone();
        for (int cell : over) {
            powersDbm[cell] =
                    furthestDbm(draft.model(cell), Math.signum(draft.moveDb(cell)), reachDb.applyAsDouble(cell));
        }
        String reason = "Cut short because " + limit.why(draft.facts().policy()) + ": "
                + draft.facts().list(over) + ".";
        return draft.shrunkTo(powersDbm).with(new Ruling(limit.name(), false, reason));
    }

    /** The furthest allowed power within reach in this direction, or the present power if there is none. */
    private static double furthestDbm(Cell cell, double direction, double reachDb) {
        PowerGrid grid = PowerGrid.of(cell);
        double edgeDbm = cell.powerDbm() + direction * reachDb;
        double allowedDbm = direction > 0 ? grid.atOrBelowDbm(edgeDbm) : grid.atOrAboveDbm(edgeDbm);
        return direction * (allowedDbm - cell.powerDbm()) > SLACK_DB ? allowedDbm : cell.powerDbm();
    }
}

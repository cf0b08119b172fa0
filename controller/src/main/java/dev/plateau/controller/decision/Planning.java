package dev.plateau.controller.decision;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.model.algebra.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Chooses between working towards the objective and returning to baseline, and plans the move. */
final class Planning {
    final Estimate estimate;

    /** {@link Purpose#PLAN} exactly while the domain is engaged. */
    final Purpose purpose;

    final double baselinePeak;

    private final DomainSnapshot domain;
    private final Policy policy;
    private final double threshold;
    private final boolean[] movesBorders;

    Planning(DomainSnapshot domain, Estimate estimate, PluginCalls plugins) {
        this.domain = domain;
        this.estimate = estimate;
        policy = domain.policy();
        movesBorders = new boolean[domain.network().cellCount()];
        double[] baselineDbm = domain.network().powersDbm();
        for (ObservedCell cell : domain.modelledMembers()) {
            movesBorders[cell.index()] = cell.movesBorders();
            baselineDbm[cell.index()] = cell.is(ObservedCell.Mark.YIELDED) ? cell.powerDbm() : cell.baselineDbm();
        }
        // A cured network looks calm, so congestion is judged by the loads that the baseline would bring back.
        baselinePeak = domain.peak(at(baselineDbm, "").loads());
        threshold = policy.goal().triggerLoad()
                - (domain.state().progress().engaged() ? policy.goal().returnMargin() : 0);
        purpose = baselinePeak >= threshold ? Purpose.PLAN : Purpose.RETURN;
    }

    PlannedMove plan(GuardBounds bounds) {
        if (IntStream.range(0, movesBorders.length)
                        .allMatch(cell -> bounds.lowestDbm(cell)
                                        == domain.network().cell(cell).powerDbm()
                                && bounds.highestDbm(cell) == bounds.lowestDbm(cell))
                && purpose == Purpose.PLAN) {
            return stay("No cell may move."
                    + bounds.rulings(domain.network().powersDbm()).stream()
                            .map(ruling -> " " + ruling.reason())
                            .findFirst()
                            .orElse(""));
        }
        GuardBounds lasting = bounds.inTheEnd();
        List<CellRole> roles = domain.cells().subList(0, movesBorders.length).stream()
                .map(cell -> new CellRole(
                        cell.isMember() ? cell.baselineDbm() : cell.powerDbm(),
                        lasting.lowestDbm(cell.index()),
                        lasting.highestDbm(cell.index()),
                        cell.movesBorders()))
                .toList();
        Move move = purpose == Purpose.PLAN
                ? MovePlanner.plan(estimate, roles, policy)
                : MovePlanner.towardsBaseline(estimate, roles, policy);
        String calm = String.format(
                Locale.ROOT, "The peak at baseline powers, %.3f, is under %.3f.", baselinePeak, threshold);
        String reason = purpose == Purpose.PLAN ? move.reason() : move.isEmpty() ? calm : calm + " " + move.reason();
        if (move.isEmpty() && purpose == Purpose.PLAN) {
            reason += bounds.rulings(move.powersDbm()).stream()
                    .map(ruling -> " " + ruling.reason())
                    .findFirst()
                    .orElse("");
        }
        double[] powersDbm = move.powersDbm();
        List<ObservedCell> moved = domain.modelledMembers().stream()
                .filter(cell -> move(cell, powersDbm) > 0)
                .sorted(Comparator.comparingDouble(cell -> -move(cell, powersDbm)))
                .toList();
        int kept = 0;
        for (ObservedCell cell : moved) {
            boolean tiny = move(cell, powersDbm) + PowerChange.SAME_DB
                            < policy.limits().deadBandDb()
                    && powersDbm[cell.index()] != cell.baselineDbm();
            if (tiny || ++kept > policy.limits().maxCellsPerCycle()) {
                powersDbm[cell.index()] = cell.powerDbm();
            }
        }
        return new PlannedMove(reason, powersDbm, at(powersDbm, reason).loads(), move.loads(), List.of());
    }

    private static double move(ObservedCell cell, double[] powersDbm) {
        return Math.abs(powersDbm[cell.index()] - cell.powerDbm());
    }

    PlannedMove stay(String reason) {
        return new PlannedMove(reason, domain.network().powersDbm(), estimate.loads(), estimate.loads(), List.of());
    }

    PlannedMove at(double[] powersDbm, String reason) {
        return Arrays.equals(powersDbm, domain.network().powersDbm())
                ? stay(reason)
                : new PlannedMove(
                        reason,
                        powersDbm,
                        estimate.loadsAt(powersDbm, movesBorders, policy.model().handoverHysteresisDb())
                                .orElseGet(() -> Vectors.filled(powersDbm.length, Double.POSITIVE_INFINITY)),
                        estimate.loads(),
                        List.of());
    }
}

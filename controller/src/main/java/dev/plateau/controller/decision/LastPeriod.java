package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.estimate.NoiseBand;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.lever.Levers;
import dev.plateau.model.Settings;
import dev.plateau.solver.planning.Bounds;
import java.util.Optional;

/** A horizon of one period: the plan is for the traffic just measured, goes one step, and is made anew in each cycle. */
record LastPeriod(DomainSnapshot domain, Levers levers, Estimate estimate, CachingPlanner judge) implements Horizon {
    @Override
    public Optional<Course> standing(GuardBounds bounds) {
        return Optional.empty();
    }

    @Override
    public Settings home() {
        return levers.baseline();
    }

    @Override
    public Optional<Course> slowMove(GuardBounds bounds, boolean calm) {
        return Optional.empty();
    }

    @Override
    public Optional<Course> keeping() {
        return Optional.empty();
    }

    @Override
    public Course whenCalm(String reason) {
        return course(levers.baseline(), Purpose.RETURN, reason);
    }

    @Override
    public Scope scope(GuardBounds bounds) {
        return new Scope(
                judge,
                estimate,
                bounds,
                Bounds.NONE,
                (int) domain.policy().limits().maxCellsPerCycle(),
                GoalPlanner.TOLERANCE);
    }

    @Override
    public Course follow(GoalPlanner.Found plan, Scope scope, GuardBounds bounds) {
        return plan.relief() > NoiseBand.of(estimate) || bounds.forceAMove()
                ? course(plan.settings(), Purpose.PLAN, plan.whyMove())
                : course(levers.present(), Purpose.PLAN, plan.whyStay());
    }

    private Course course(Settings settings, Purpose purpose, String reason) {
        return Course.once(purpose, reason, Course.aims(domain, levers.all(), settings, estimate.loads()));
    }
}

package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Course;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.model.Settings;
import dev.plateau.solver.planning.Bounds;
import java.util.Optional;

/** The time that a plan is made for: the last period, or the coming hours. All else in planning is the same for both. */
interface Horizon {
    /** The course to keep without planning: one that still holds, or one that waits for data. */
    Optional<Course> standing(GuardBounds bounds);

    /** The model on which congestion is judged. */
    CachingPlanner judge();

    /** The settings to which a calm domain returns. */
    Settings home();

    /** The present settings, if they will do and are to be kept for busier hours. */
    Optional<Course> keeping();

    /** A course for the levers that move too seldom to follow the hours, when one is due. */
    Optional<Course> slowMove(GuardBounds bounds, boolean calm);

    /** What to do when the baseline has no congestion. */
    Course whenCalm(String reason);

    /** The model that the plan is made on, and what the plan may do. */
    Scope scope(GuardBounds bounds);

    /** The course that follows this plan, or that stays if its gain may be noise. */
    Course follow(GoalPlanner.Found plan, Scope scope, GuardBounds bounds);

    /**
     * @param reach where the plan may take the cells
     * @param further bounds that the data sets
     * @param tolerance how finely to plan, as a share of the cost
     */
    record Scope(
            CachingPlanner model,
            Estimate estimate,
            GuardBounds reach,
            Bounds further,
            int maxCells,
            double tolerance) {}
}

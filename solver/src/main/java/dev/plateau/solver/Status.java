package dev.plateau.solver;

/** How a solve ended. Where several apply, the last of them is reported. */
public enum Status {
    /** The objective is met to the tolerance. */
    OPTIMAL,
    /** The plan is within limits but not proven best, as for least change on a step grid. */
    FEASIBLE,
    /** The plan is the best possible but misses the target peak. */
    TARGET_UNREACHABLE,
    /** The plan has a load above 1. */
    OVERLOADED,
    /** A plan was to go on air, but none was found that beats changing nothing. */
    NO_GAIN,

    /** A plan was to go on air, but the model fits the measured loads too badly to make one. */
    BAD_FIT,

    /** No powers give finite loads. */
    INFEASIBLE,
    /** The solve stopped early. The best peak lies between the lower bound and the plan's peak. */
    NOT_CONVERGED
}

package dev.plateau.sim.radio;

/**
 * The network once its loads have settled. Nobody changes the arrays once they are here.
 *
 * @param loads by cell, the blocks that its demand needs as a share of those it has; it can exceed 1
 * @param trafficKbps by cell, what it carries
 * @param users by cell, how many active users it serves
 * @param weakUsers by cell, how many of them are at an SINR that risks the connection
 * @param strainedUsers by cell, how many of them fail their handovers, because offsets keep them from their best cell
 * @param pingPongUsers by cell, how many of them are handed back and forth
 * @param unservedUsers how many active users have no service
 * @param servingLinks by user; negative for one without service, or served on another carrier
 * @param carriedKbps by user
 */
public record Equilibrium(
        Conditions conditions,
        double[] loads,
        double[] trafficKbps,
        double[] users,
        double[] weakUsers,
        double[] strainedUsers,
        double[] pingPongUsers,
        double unservedUsers,
        int[] servingLinks,
        float[] carriedKbps) {}

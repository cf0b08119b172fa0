package dev.plateau.model.kernel;

import dev.plateau.model.algebra.SparseMatrix;

/**
 * The load map f and its slopes at one point. As log f is convex in the logs of powers, the tangent that they define
 * lies under it everywhere.
 *
 * @param logLoad log f
 * @param ownSlope D, the fall of log f with the log of the cell's own power
 * @param coupling A, the rise of log f with the log of what each other cell of the part radiates
 * @param noiseSlope D less the row's sum of A: the rise of log f with the log of all that is constant
 */
public record Linearisation(double[] logLoad, double[] ownSlope, SparseMatrix coupling, double[] noiseSlope) {}

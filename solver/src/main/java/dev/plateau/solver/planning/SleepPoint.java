package dev.plateau.solver.planning;

/** What sleep could save, in the mean over all periods, for at most this share of the throughput awake. */
public record SleepPoint(double throughputLoss, double savedWatts) {}

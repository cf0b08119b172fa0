package dev.plateau.solver.planning;

/** One point on the curve between peak and change: this much change buys this peak. */
public record TradeOff(double peak, double totalChangeDb, int cellsChanged) {}

package dev.plateau.controller.decision;

/** What a plan may do with one cell in the end. */
record CellRole(double baselineDbm, double lowestDbm, double highestDbm, boolean movesBorders) {}

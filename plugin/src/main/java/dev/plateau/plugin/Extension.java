package dev.plateau.plugin;

/** One or more of {@link Guard}, {@link HarmCheck}, {@link CellCost}, {@link CellLever} and {@link LoopListener}. */
public interface Extension {}

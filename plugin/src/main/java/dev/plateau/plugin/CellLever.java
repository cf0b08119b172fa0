package dev.plateau.plugin;

import dev.plateau.model.lever.Lever;

/** A further kind of setting that plans may move. Its {@link #id} is the name of its plug-in. */
public interface CellLever extends Extension, Lever {}

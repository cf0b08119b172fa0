package dev.plateau.controller.cycle;

import dev.plateau.controller.store.CycleRecord;
import dev.plateau.controller.store.ManagedCell;
import dev.plateau.controller.store.Write;
import java.util.List;
import java.util.Map;

/** A cycle that the store has, with the writes that it intends and the cells that they name. */
record Recorded(CycleRecord cycle, List<Write> intents, Map<String, ManagedCell> cells) {}

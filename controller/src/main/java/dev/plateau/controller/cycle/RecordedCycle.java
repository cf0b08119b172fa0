package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerWrite;
import java.util.List;
import java.util.Map;

/** A cycle that the store has, with the writes that it intends and the cells that they name. */
record RecordedCycle(CycleRecord cycle, List<PowerWrite> intents, Map<String, ManagedCell> cells) {}

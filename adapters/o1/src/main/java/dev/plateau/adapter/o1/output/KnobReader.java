package dev.plateau.adapter.o1.output;

import java.util.List;
import java.util.Map;

/** Reads knobs from the network. */
public interface KnobReader {
    /** A reading for every target. One server's failure spoils only its own cells. */
    Map<KnobAddress, Reading> read(List<KnobAddress> targets);
}

package dev.plateau.adapter.o1.output;

import java.util.List;
import java.util.Map;

/** Sets knobs in the network, and reads them back. */
public interface KnobWriter extends KnobReader {
    /** An outcome for every change. */
    Map<Target, Outcome> write(List<Change> changes);
}

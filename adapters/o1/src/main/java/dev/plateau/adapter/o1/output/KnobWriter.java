package dev.plateau.adapter.o1.output;

import java.util.List;
import java.util.Map;

/** Sets knobs in the network, and reads them back. */
public interface KnobWriter extends KnobReader {
    /** An outcome for every change. */
    Map<KnobAddress, ChangeResult> write(List<Change> changes);

    /** A writer of another parameter, which shares this one's connections and pace. */
    KnobWriter of(Parameter parameter);
}

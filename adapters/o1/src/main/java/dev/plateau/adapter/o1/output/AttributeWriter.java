package dev.plateau.adapter.o1.output;

import java.util.List;
import java.util.Map;

/** Sets one attribute of objects in the network, and reads it back. */
public interface AttributeWriter extends AttributeReader {
    /** An outcome for every change. */
    Map<ObjectAddress, ChangeResult> write(List<AttributeChange> changes);

    /** A writer of another parameter, which shares this one's connections and pace. */
    AttributeWriter of(Attribute parameter);
}

package dev.plateau.adapter.o1.output;

import java.util.List;
import java.util.Map;

/** Reads one attribute of objects from the network. */
public interface AttributeReader {
    /** A reading for every target. One server's failure spoils only its own cells. */
    Map<ObjectAddress, AttributeReading> read(List<ObjectAddress> targets);
}

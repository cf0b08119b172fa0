package dev.plateau.adapter.sdk;

import dev.plateau.ran.v1.CellMeasurement;
import java.io.IOException;
import java.util.List;

/** What was measured in one period. The samples are a stream, so they need never all be in memory. */
public interface Measurements {
    /** The cell table: the adapter's own cells, and by id alone any others that a sample heard. */
    List<CellMeasurement> cells();

    /** Gives every sample to the sink, on the calling thread. It may be called more than once, or not at all. */
    void samples(SampleSink sink) throws IOException;
}

package dev.plateau.sim;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.Relation;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Passes on the reads that every adapter has. A subclass changes some, and chooses the writes that it offers. */
public abstract class ForwardingRan implements Ran {
    protected final Ran real;

    protected ForwardingRan(Ran real) {
        this.real = real;
    }

    @Override
    public Capabilities capabilities() {
        return real.capabilities();
    }

    @Override
    public List<CellInfo> cells() throws IOException {
        return real.cells();
    }

    @Override
    public List<Period> periods() throws IOException {
        return real.periods();
    }

    @Override
    public Optional<Measurements> measurements(Period period) throws IOException {
        return real.measurements(period);
    }

    @Override
    public List<PowerReading> read(List<String> cellIds) throws IOException {
        return real.read(cellIds);
    }

    @Override
    public List<Relation> relations(List<String> cellIds) throws IOException {
        return real.relations(cellIds);
    }

    @Override
    public Instant now() {
        return real.now();
    }
}

package dev.plateau.bench.campaign;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;

/** An adapter that takes only so many setpoints at a time, and lets the campaign act between two requests. */
record WatchedRan(Ran adapter, IntSupplier mostSetpoints, Runnable afterRequest) implements Ran {
    @Override
    public List<SetpointResult> writeParameter(SetParameterRequest request) throws IOException {
        List<SetpointResult> results = adapter.writeParameter(request);
        afterRequest.run();
        return results;
    }

    @Override
    public Capabilities capabilities() {
        return adapter.capabilities().toBuilder()
                .setMaxSetpointsPerRequest(mostSetpoints.getAsInt())
                .build();
    }

    @Override
    public List<CellInfo> cells() throws IOException {
        return adapter.cells();
    }

    @Override
    public List<Period> periods() throws IOException {
        return adapter.periods();
    }

    @Override
    public Optional<Measurements> measurements(Period period) throws IOException {
        return adapter.measurements(period);
    }

    @Override
    public List<PowerReading> read(List<String> cellIds) throws IOException {
        return adapter.read(cellIds);
    }

    @Override
    public List<Relation> relations(List<String> cellIds) throws IOException {
        return adapter.relations(cellIds);
    }

    @Override
    public Instant now() {
        return adapter.now();
    }
}

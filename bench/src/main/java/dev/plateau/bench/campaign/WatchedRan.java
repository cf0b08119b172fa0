package dev.plateau.bench.campaign;

import dev.plateau.adapter.sdk.Ran;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.ForwardingRan;
import java.io.IOException;
import java.util.List;
import java.util.function.IntSupplier;

/** An adapter that takes only so many setpoints at a time, and lets the campaign act between two requests. */
final class WatchedRan extends ForwardingRan {
    private final IntSupplier mostSetpoints;
    private final Runnable afterRequest;

    WatchedRan(Ran adapter, IntSupplier mostSetpoints, Runnable afterRequest) {
        super(adapter);
        this.mostSetpoints = mostSetpoints;
        this.afterRequest = afterRequest;
    }

    @Override
    public List<SetpointResult> writeParameter(SetParameterRequest request) throws IOException {
        List<SetpointResult> results = real.writeParameter(request);
        afterRequest.run();
        return results;
    }

    @Override
    public Capabilities capabilities() {
        return real.capabilities().toBuilder()
                .setMaxSetpointsPerRequest(mostSetpoints.getAsInt())
                .build();
    }

    @Override
    public List<ParameterReading> readParameter(String parameter, List<String> cellIds) throws IOException {
        return real.readParameter(parameter, cellIds);
    }
}

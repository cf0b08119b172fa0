package dev.plateau.controller;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.adapter.sdk.SampleSink;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.ForwardingRan;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A simulated adapter whose answers a test changes by overriding. */
class AlteredRan extends ForwardingRan {

    AlteredRan(Ran real) {
        super(real);
    }

    static Ran measuring(Ran real, UnaryOperator<CellMeasurement> change) {
        return new AlteredRan(real) {
            @Override
            public Optional<Measurements> measurements(Period period) throws IOException {
                return super.measurements(period).map(measured -> new Measurements() {
                    @Override
                    public List<CellMeasurement> cells() {
                        return measured.cells().stream().map(change).toList();
                    }

                    @Override
                    public void samples(SampleSink sink) throws IOException {
                        measured.samples(sink);
                    }
                });
            }
        };
    }

    static Ran oneSetpointAtATime(Ran real) {
        return new AlteredRan(real) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder()
                        .setMaxSetpointsPerRequest(1)
                        .build();
            }
        };
    }

    @Override
    public List<SetpointResult> write(SetPowersRequest request) throws IOException {
        return real.write(request);
    }

    @Override
    public List<SetpointResult> writeOffsets(SetOffsetsRequest request) throws IOException {
        return real.writeOffsets(request);
    }
}

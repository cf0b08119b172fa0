import com.google.inject.Module;
import dev.plateau.adapter.conformance.Conformance;
import dev.plateau.adapter.sdk.*;
import dev.plateau.casefile.CaseReader;
import dev.plateau.controller.embed.EmbeddedController;
import dev.plateau.model.*;
import dev.plateau.plugin.*;
import dev.plateau.proto.*;
import dev.plateau.ran.v1.*;
import dev.plateau.sim.*;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.solver.*;
import dev.plateau.solver.planning.*;
import java.nio.file.Path;
import java.util.List;

/** The Java that this release's manual shows, in its own words. It compiles and runs against the release. */
public final class Manual {
    public static void main(String[] args) throws Exception {
        solver();
        planning(Path.of(args[0]));
        simulator();
        System.out.println("The manual's programs ran.");
        System.exit(0);
    }

    static void solver() {
        Solver.warmUp();
        List<Cell> cells = List.of(Cell.builder("busy", 100, 180, 46).build(), Cell.builder("quiet", 100, 180, 46).build());
        Network network = Network.builder(cells)
                .addSample(40_000, new int[] {0, 1}, new double[] {-104, -106})
                .addSample(20_000, new int[] {1, 0}, new double[] {-92, -110})
                .build();
        Solution plan = Solver.solve(network);
        Solver.solve(network.withDemandScale(1.01).withCells(cells), SolveOptions.builder().warmStart(plan).build());
        Network.builder(cells).newBatch();
        LoadModel.of(network);
        Oracle.probe(network, 0.5);
    }

    static void planning(Path folder) {
        var read = new CaseReader().read(folder);
        Network network = read.network();
        Periods periods = read.periods().orElseThrow();
        Planner planner = Planner.of(network, periods, PlanOptions.builder().borders(Borders.FOLLOW).build());
        PlanRequest request = PlanRequest.builder().cost(Cost.throughput()).maxOffsetDb(3).edgeBudget(-3, 0.02).build();
        Plan plan = planner.plan(request);
        double gain = plan.after().throughputKbps() / plan.before().throughputKbps();
        if (!(gain > 1)) {
            throw new AssertionError("the plan's gain is " + gain);
        }
    }

    static void simulator() throws Exception {
        Simulator simulator = Simulator.builder(new Macro().side(6).maxCutDb(6).build())
                .realism(Realism.realistic().knobMovesBorders(true).build())
                .seed(7)
                .build();
        try (AdapterServer server = simulator.adapter().serve()) {
            simulator.inject(3, CellFault.IGNORES_WRITES);
            Truth truth = simulator.advance();
            System.out.println(truth.peak() + " " + truth.overloadedCells() + " " + server.address());
        }
    }

    // The rest needs a program around it, so it is only compiled.

    static void conformance(io.grpc.ManagedChannel channel) throws Exception {
        Conformance.of(channel).allowWrites(true).run();
    }

    static void tls(Ran ran) throws Exception {
        AdapterServer.builder(ran)
                .host("0.0.0.0")
                .port(50051)
                .tls(new TlsFiles(Path.of("clients-ca.pem"), Path.of("adapter.pem"), Path.of("adapter.key")))
                .epochFile(Path.of("/var/lib/my-adapter/epochs"))
                .insecure(true)
                .start();
    }

    abstract static class WithOffsets implements Ran {
        @Override
        public Capabilities capabilities() {
            return Capabilities.newBuilder().addAllAllowedOffsetsDb(Offsets.STANDARD_DB).build();
        }

        @Override
        public List<Relation> relations(List<String> cellIds) {
            return List.of();
        }

        @Override
        public List<SetpointResult> writeOffsets(SetOffsetsRequest request) {
            return List.of(
                    Results.towards("B", Results.applied("A")),
                    Results.pending("A", java.time.Instant.now(), "queued"),
                    Results.rejected("A", "refused"),
                    Results.failed("A", "busy"));
        }
    }

    abstract static class OpenTickets implements Plugin, Guard, HarmCheck, CellCost, LoopListener {
        @Override
        public PowerBound bound(CellSnapshot cell, Snapshot domain) {
            return PowerBound.hold(cell, "a ticket is open");
        }
    }

    static void embedded() throws Exception {
        Module mine = binder -> EmbeddedController.plugins(binder).addBinding().to(OpenTickets.class);
        try (EmbeddedController plateau = EmbeddedController.start(Path.of("plateau.yaml"), mine)) {
            System.out.println("The dashboard is at " + plateau.dashboard());
        }
    }
}

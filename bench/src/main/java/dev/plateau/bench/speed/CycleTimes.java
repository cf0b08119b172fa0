package dev.plateau.bench.speed;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.model.Network;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Times whole cycles of a controller in auto mode, with its SQLite store, against an adapter on loopback. */
final class CycleTimes {
    private static final int CYCLES = 8;

    private CycleTimes() {}

    record Timed(double seconds, CycleRecord record) {}

    /** Live limits, but no trigger load, so that every cycle plans. */
    static List<Timed> measure(Network network, String objective, Path scratch) throws IOException {
        Simulator simulator = Simulator.builder(network).build();
        RecordedRan ran = new RecordedRan(
                simulator.adapter(), Math.toIntExact(network.sampleCount()), Math.toIntExact(network.linkCount()));
        List<Timed> cycles = new ArrayList<>();
        try (AdapterServer server = AdapterServer.builder(ran).epochsInMemory().start()) {
            Config config = Config.of(
                    Map.of(
                            "adapters", Map.of("simulator", Map.of("address", server.address())),
                            "domains", Map.of("country", Map.of("mode", "auto")),
                            "policy", Map.of("goal", Map.of("objective", objective, "trigger_load", "off"))),
                    Files.createTempDirectory(scratch, "store"));
            try (Controller controller = Controller.open(config, simulator.clock())) {
                while (cycles.size() < CYCLES) {
                    simulator.advance();
                    ran.recordLatestPeriod();
                    long start = System.nanoTime();
                    CycleRecord record = controller.step("country").orElseThrow();
                    cycles.add(new Timed((System.nanoTime() - start) / 1e9, record));
                }
            }
        }
        return cycles;
    }
}

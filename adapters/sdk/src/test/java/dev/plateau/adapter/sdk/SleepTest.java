package dev.plateau.adapter.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.GetCapabilitiesRequest;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.ReadParameterRequest;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SleepTest {
    private static final long START = 1_800_000_000;

    private final Map<String, Double> switches = new ConcurrentHashMap<>(Map.of("a", 0.0, "b", 0.0));
    private final AtomicInteger writes = new AtomicInteger();
    private volatile long second = START;
    private volatile boolean stuck;

    @TempDir
    Path folder;

    private final Ran ran = new FakeRan(List.of("a", "b")) {
        @Override
        public Capabilities capabilities() {
            return super.capabilities().toBuilder()
                    .addParameters(SleepSwitch.DEFINITION)
                    .build();
        }

        @Override
        public List<ParameterReading> readParameter(String parameter, List<String> cellIds) {
            return cellIds.stream()
                    .map(cellId -> ParameterReading.newBuilder()
                            .setCellId(cellId)
                            .setValue(switches.get(cellId))
                            .build())
                    .toList();
        }

        @Override
        public List<SetpointResult> writeParameter(SetParameterRequest request) {
            if (!stuck) {
                request.getSetpointsList().forEach(setpoint -> switches.put(setpoint.getCellId(), setpoint.getValue()));
            }
            writes.incrementAndGet();
            return request.getSetpointsList().stream()
                    .map(setpoint -> Results.applied(setpoint.getCellId()))
                    .toList();
        }

        @Override
        public Instant now() {
            return Instant.ofEpochSecond(second);
        }
    };

    @Test
    void wakesACellAtItsEndAfterARestartAndLeavesSomeoneElsesAsleep() throws Exception {
        switches.put("b", 1.0);
        try (Connection first = connect()) {
            assertThat(first.stub()
                            .getCapabilities(GetCapabilitiesRequest.getDefaultInstance())
                            .getParametersList())
                    .extracting(ParameterDefinition::getName)
                    .containsExactly("asleep_until");
            assertThat(set(first, "a", 0, START + 600)).isEqualTo(Outcome.OUTCOME_APPLIED);
            assertThat(set(first, "a", START + 600, START + 900)).isEqualTo(Outcome.OUTCOME_APPLIED);
            assertThat(set(first, "b", 0, START + 600)).isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
            assertThat(set(first, "b", 0, 0)).isEqualTo(Outcome.OUTCOME_APPLIED);
            assertThat(writes).hasValue(1);
        }
        second = START + 899;
        try (Connection again = connect()) {
            assertThat(read(again, "a").getValue()).isEqualTo(START + 900);

            second = START + 900;

            await(() -> switches.get("a") == 0);
            assertThat(read(again, "a").getValue()).isZero();
            assertThat(switches.get("b")).isEqualTo(1);
        }
    }

    @Test
    void keepsTryingACellThatWillNotWake() throws Exception {
        try (Connection connection = connect()) {
            set(connection, "a", 0, START + 60);
            stuck = true;
            second = START + 60;
            await(() -> writes.get() == 2);
            assertThat(read(connection, "a").getValue()).isEqualTo(START + 60);

            stuck = false;
            second = START + 120;

            await(() -> read(connection, "a").getValue() == 0);
        }
    }

    @Test
    void aSleepAfterAnEarlyWakeIsSomeoneElses() throws Exception {
        try (Connection connection = connect()) {
            set(connection, "a", 0, START + 60);
            assertThat(set(connection, "a", START + 60, 0)).isEqualTo(Outcome.OUTCOME_APPLIED);
            assertThat(switches.get("a")).isZero();
            await(() -> !Files.readString(folder.resolve("epochs.sleep")).contains(" a\n"));

            switches.put("a", 1.0);

            // The file is written a moment before the end is forgotten in memory.
            await(() -> read(connection, "a").getFixed());
            assertThat(read(connection, "a").getValue()).isZero();
        }
    }

    @Test
    void refusesAnEndThatHasPassedOrIsOverADayAway() throws IOException {
        try (Connection connection = connect()) {
            for (long end : new long[] {1, START, START + 86_401, START * 1000}) {
                assertThat(set(connection, "a", 0, end)).isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
            }
            assertThat(writes).hasValue(0);
            assertThat(set(connection, "a", 0, START + 86_400)).isEqualTo(Outcome.OUTCOME_APPLIED);
        }
    }

    @Test
    void refusesADamagedFileOfEnds() throws IOException {
        Files.writeString(folder.resolve("epochs.sleep"), "plateau ends of sleep 1\n18000");

        assertThatIOException().isThrownBy(this::connect).withMessageContainingAll("epochs.sleep line 2", "by hand");

        Files.delete(folder.resolve("epochs.sleep"));
        connect().close();
    }

    private Connection connect() throws IOException {
        return Connection.to(AdapterServer.builder(ran).epochFile(folder.resolve("epochs")));
    }

    private static Outcome set(Connection connection, String cellId, double from, double to) {
        return connection
                .stub()
                .setParameter(SetParameterRequest.newBuilder()
                        .setParameter("asleep_until")
                        .setRequestId(UUID.randomUUID().toString())
                        .addSetpoints(ParameterSetpoint.newBuilder()
                                .setCellId(cellId)
                                .setExpectedValue(from)
                                .setValue(to))
                        .build())
                .getResults(0)
                .getOutcome();
    }

    private static ParameterReading read(Connection connection, String cellId) {
        return connection
                .stub()
                .readParameter(ReadParameterRequest.newBuilder()
                        .setParameter("asleep_until")
                        .addCellIds(cellId)
                        .build())
                .next()
                .getReadings(0);
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertThat(tries).as("waits of 20 ms").isLessThan(1_500);
            Thread.sleep(20);
        }
    }
}

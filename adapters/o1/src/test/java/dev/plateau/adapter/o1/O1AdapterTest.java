package dev.plateau.adapter.o1;

import static dev.plateau.exports.testing.Exports.block;
import static dev.plateau.exports.testing.Exports.performance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.config.ConfigException;
import dev.plateau.exports.testing.Exports;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.ListPeriodsRequest;
import dev.plateau.ran.v1.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class O1AdapterTest {
    private static final String FIRST = "2025-03-03T10:15:00Z";
    private static final String SECOND = "2025-03-03T10:30:00Z";
    private static final String THIRD = "2025-03-03T10:45:00Z";
    private static final String CHANGE_FILES =
            "output: {mode: change-file, change_folder: changes, export_file: knobs.csv}";

    @TempDir
    Path folder;

    private volatile Instant now = Instant.parse(FIRST);
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Logger logger = (Logger) LoggerFactory.getLogger("dev.plateau");

    @BeforeEach
    void prepare() throws IOException {
        Exports.write(folder.resolve("cells.csv"), Exports.CELLS);
        Files.createDirectory(folder.resolve("in"));
        exportKnobs(39_811);
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                log.add(event.getFormattedMessage());
            }
        };
        appender.start();
        logger.addAppender(appender);
        logger.setLevel(Level.DEBUG);
    }

    @AfterEach
    void stopListening() {
        logger.detachAndStopAllAppenders();
    }

    @Test
    void holdsAPeriodOpenUntilAHalfWrittenFileIsFinished() throws IOException {
        String late = performance(block(2, FIRST, 20, 900));
        deliver("a.xml", performance(block(1, FIRST, 80, 1800)));
        deliver("b.xml", late.replace("</measCollecFile>", ""));
        deliver("mro.xml", Exports.mroOfBothCells("2025-03-03T10:05:00Z"));
        try (AdapterCaller client = start("wait: 1h", "")) {
            awaitLog("half-written");
            assertThat(client.periods()).isEmpty();

            deliver("b.xml", late);
            List<CellMeasurement> cells = client.awaitPeriod(FIRST);

            assertThat(cells).extracting(CellMeasurement::getLoad).containsExactly(0.8, 0.2);
            assertThat(cells).extracting(CellMeasurement::getTrafficKbps).containsExactly(2000.0, 1000.0);
            assertThat(cells).extracting(CellMeasurement::getPowerDbm).containsExactly(46.0, 43.0);
        }
    }

    @Test
    void closesWithoutAMissingNodeAndReportsItsFileAsLate() throws IOException {
        deliver(
                "a.xml",
                performance(block(1, FIRST, 80, 1800).replace("</measValue>", "<suspect>true</suspect></measValue>")));
        try (AdapterCaller client = start("wait: 10ms", "")) {
            List<CellMeasurement> cells = client.awaitPeriod(FIRST);
            assertThat(cells.get(0).getSuspect()).isTrue();
            assertThat(cells.get(1).hasLoad()).isFalse();
            assertThat(cells.get(1).getState()).isEqualTo(CellState.CELL_STATE_UNSPECIFIED);

            deliver("b.xml", performance(block(2, FIRST, 20, 900)));
            deliver("c.xml", performance(block(2, THIRD, 20, 900)));
            awaitLog("b.xml: rows that came after their period had closed");
            awaitLog("c.xml: rows from the future");

            assertThat(client.awaitPeriod(FIRST)).isEqualTo(cells);
            assertThat(client.periods()).hasSize(1);
        }
    }

    @Test
    void standsAtTheEndOfOldExportsWhenItsClockFollowsTheFiles() throws IOException {
        now = Instant.parse("2026-01-01T00:00:00Z");
        deliver("a.xml", performance(block(1, FIRST, 80, 1800), block(2, FIRST, 20, 900)));
        deliver("mro.xml", Exports.mroOfBothCells("2025-03-03T10:05:00Z"));
        try (AdapterCaller client = start("clock: files", "output: {export_file: knobs.csv}")) {
            assertThat(client.awaitPeriod(FIRST))
                    .allMatch(CellMeasurement::hasPowerDbm)
                    .hasSize(2);
            assertThat(WireTime.instant(client.stub()
                            .listPeriods(ListPeriodsRequest.getDefaultInstance())
                            .getAdapterTime()))
                    .isEqualTo(FIRST);
        }
    }

    @Test
    void takesStateAndKpisFromCounters() throws IOException {
        deliver("a.csv", """
                cell,end_time,pmCellDowntimeMan,pmCellDowntimeAuto,pmRrcConnEstabSucc,pmRrcConnEstabAtt
                A,2025-03-03 15:45,900,0,0,0
                B,2025-03-03 15:45,0,30,190,200
                """);
        try (AdapterCaller client = start("wait: 10ms, time_zone: Asia/Kolkata", "")) {
            List<CellMeasurement> cells = client.awaitPeriod(FIRST);

            assertThat(cells)
                    .extracting(CellMeasurement::getState)
                    .containsExactly(CellState.CELL_STATE_LOCKED, CellState.CELL_STATE_FAILED);
            assertThat(cells.get(0).getKpisList()).isEmpty();
            assertThat(cells.get(1).getKpisList())
                    .extracting(kpi -> kpi.getName() + " " + kpi.getValue() + " " + kpi.getEventCount())
                    .containsExactly("access_success_rate 0.95 200");
        }
    }

    @Test
    void aChangeFileStaysPendingAcrossARestartUntilReadBackShowsIt() throws IOException {
        try (AdapterCaller client = start("", CHANGE_FILES)) {
            assertThat(client.set("A", 46, 44).getOutcome()).isEqualTo(Outcome.OUTCOME_PENDING);
        }
        String knob = "A,\"ManagedElement=1,GNBDUFunction=1,NRSectorCarrier=1\",configuredMaxTxPower,";
        assertThat(folder.resolve("changes/20250303T101500Z-001-change.csv"))
                .content()
                .endsWith(knob + "39811,25119\n");
        assertThat(folder.resolve("changes/20250303T101500Z-001-backout.csv"))
                .content()
                .endsWith(knob + "25119,39811\n");

        try (AdapterCaller client = start("", CHANGE_FILES)) {
            assertThat(client.read("A").getPowerDbm()).isCloseTo(46, within(0.001));
            assertThat(client.read("A").getPendingPowerDbm()).isCloseTo(44, within(0.001));

            exportKnobs(25_119);

            assertThat(client.read("A").getPowerDbm()).isCloseTo(44, within(0.001));
            assertThat(client.read("A").hasPendingPowerDbm()).isFalse();
        }
    }

    @Test
    void aPendingChangeLapsesAtItsDeadline() throws IOException {
        try (AdapterCaller client = start("", CHANGE_FILES)) {
            now = WireTime.instant(client.set("A", 46, 44).getPendingDeadline()).plusSeconds(1);

            assertThat(client.read("A").hasPendingPowerDbm()).isFalse();
        }
    }

    @Test
    void tellsEachPeriodThePowerInForceDuringIt() throws IOException {
        try (AdapterCaller client = start("wait: 10ms", CHANGE_FILES)) {
            client.read("A");
            now = now.plusSeconds(300);
            exportKnobs(25_119);
            client.read("A");
            now = Instant.parse(THIRD);
            deliver("a.xml", performance(block(1, FIRST, 80, 9), block(1, SECOND, 80, 9), block(1, THIRD, 80, 9)));

            assertThat(Stream.of(FIRST, SECOND, THIRD)
                            .map(end -> client.awaitPeriod(end).get(0)))
                    .extracting(cell -> Math.round(cell.getPowerDbm()) + " " + cell.getPowerChanged())
                    .containsExactly("46 false", "44 true", "44 false");
        }
    }

    @Test
    void leavesAPowerOutWhenItCannotBeRead() throws IOException {
        Files.delete(folder.resolve("knobs.csv"));
        deliver("a.xml", performance(block(1, FIRST, 80, 1800)));
        try (AdapterCaller client = start("wait: 10ms", CHANGE_FILES)) {
            assertThat(client.awaitPeriod(FIRST).get(0).hasPowerDbm()).isFalse();
            assertThat(client.set("A", 46, 44).getOutcome()).isEqualTo(Outcome.OUTCOME_FAILED);
        }
    }

    @Test
    void keepsAPasswordOutOfTheLog() throws IOException {
        Exports.write(folder.resolve("password"), "hunter2\n");
        try (NetconfServer server = new NetconfServer(folder, Map.of());
                AdapterCaller client = start(
                        "",
                        "output: {netconf: {"
                                + server.login().replaceFirst("key_file: [^,]+", "password_file: password") + "}}")) {
            assertThat(client.read("A").hasPowerDbm()).isFalse();
        }
        assertThat(log).anyMatch(line -> line.contains("cannot log in")).noneMatch(line -> line.contains("hunter2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            perod: 5m    |                                                 | line 3: input.perod: unknown key; did you mean "period"?
            period: 7m   |                                                 | input.period: must be whole seconds that divide a day
            clock: files | output: {mode: change-file, change_folder: c, export_file: k} | it needs output.mode: read-only
                         | output: {mode: direct, export_file: knobs.csv}  | needs a netconf or a provmns section
                         | output: {netconf: {password: hunter2}}          | line 4: output.netconf.password: must not be written here
                         | output: {provmns: {url: "https://a:hunter2@127.0.0.1/"}} | with no user name
                         | output: {provmns: {url: "http://127.0.0.1/"}}   | must look like https://
                         | output: {provmns: {token: "hunter2}}            | not valid YAML
                         | knob: {preset: tilt}                            | use one of: nr-max-tx-power
                         | knob: {min: 90000}                              | no value within the limits of cell "A"
            """)
    void refusesBadSettingsWithoutRepeatingASecret(String input, String more, String message) {
        assertThatThrownBy(() -> start(Objects.toString(input, ""), Objects.toString(more, "")))
                .isInstanceOfAny(ConfigException.class, BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }

    private AdapterCaller start(String input, String more) throws IOException {
        String settings =
                "listen: 127.0.0.1:0\ncells: cells.csv\ninput: {folder: in, poll: 20ms, " + input + "}\n" + more;
        return new AdapterCaller(O1Adapter.start(Exports.write(folder.resolve("o1.yaml"), settings), () -> now));
    }

    private void deliver(String name, String text) throws IOException {
        Exports.write(folder.resolve("in").resolve(name), text);
    }

    private void exportKnobs(int milliwattsOfA) throws IOException {
        Exports.write(folder.resolve("knobs.csv"), "cell,configuredMaxTxPower\nA," + milliwattsOfA + "\nB,19953\n");
    }

    private void awaitLog(String text) {
        AdapterCaller.await(() -> log.stream().anyMatch(line -> line.contains(text)));
    }
}

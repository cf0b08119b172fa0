package dev.plateau.adapter.o1;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.plateau.adapter.o1.kafka.Broker;
import dev.plateau.adapter.o1.kafka.FolderServer;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.exports.testing.Exports;
import dev.plateau.exports.testing.Messages;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.export.FileExport;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** The adapter on a real broker. */
@Tag("long")
class KafkaTest {
    private static final Instant END = Instant.parse("2025-03-01T12:15:00Z");
    private static final String COUNTERS = "RRU.PrbTotDl DRB.PdcpSduVolumeDL";

    private static Broker broker;
    private static int topics;

    @TempDir
    Path folder;

    private final String topic = "topic" + ++topics;
    private final int metricsPort = Broker.freePort();
    private final Logger logger = (Logger) LoggerFactory.getLogger("dev.plateau.adapter.o1");
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();
    private FolderServer files;

    /** An adapter in a process of its own, on a clock that stands at the second argument. */
    public static void main(String[] args) throws IOException {
        try (O1Adapter adapter = O1Adapter.start(Path.of(args[0]), () -> Instant.parse(args[1]))) {
            System.out.println(adapter.address());
            System.in.readAllBytes();
        }
    }

    @BeforeAll
    static void startTheBroker(@TempDir Path home) throws Exception {
        broker = new Broker(home);
    }

    @AfterAll
    static void stopTheBroker() throws Exception {
        if (broker != null) {
            broker.kill();
        }
    }

    @BeforeEach
    void prepare() throws Exception {
        broker.createTopic(topic);
        ProvMnsServer.writeCertificate(folder);
        Exports.write(folder.resolve("cells.csv"), Exports.CELLS);
        files = new FolderServer(folder.resolve("files"), folder);
        log.list = new CopyOnWriteArrayList<>();
        log.start();
        logger.addAppender(log);
        logger.setLevel(Level.DEBUG);
    }

    @AfterEach
    void tidy() {
        files.close();
        logger.detachAppender(log);
        logger.setLevel(null);
    }

    @Test
    void thePublicMessagesGiveTheCountersOfTheirXmlTwins() throws Exception {
        Path smo = Path.of(System.getProperty("plateau.shared", ""), "smo-files");
        assumeTrue(Files.isDirectory(smo), "the public messages are absent");
        String ericsson = "A20220418.1900-1915_seliitdus00487.xml";
        byte[] nodeFile = Files.readAllBytes(smo.resolve("ranpm-ericsson-32435.xml.gz"));
        Exports.write(folder.resolve("files/pmfiles/" + ericsson), nodeFile);
        Exports.write(folder.resolve("files/pm-data-files/A1900-1915_127.0.0.1.xml"), nodeFile);
        Files.copy(smo.resolveSibling("pm-files/A20181002.0000-1000-0015-1000_5G.xml"), folder.resolve("files/twin"));
        Exports.write(folder.resolve("cells.csv"), """
                cell,prbs,prb_bandwidth_khz,power_dbm,dn
                A,100,180,46,UtranCell=Gbg-998
                B,100,180,46,UtranCell=Gbg-999
                C,100,180,46,NRCellDU=32
                """);
        broker.send(
                topic,
                List.of(
                        Exports.gzip(Files.readAllBytes(smo.resolve("ranpm-pm_report_filtered.json"))),
                        Files.readString(smo.resolve("ves-fileReady.json"))
                                .replace("https://gnb1.myran.org", files.url()),
                        Files.readString(smo.resolve("oam-stndDefined-notifyFileReady.template.json"))
                                .replace("@startTime@-@endTime@", "1900-1915")
                                .replace("@pnfId@", "127.0.0.1")));
        String users = "counters: {users: \"first(succImmediateAssignProcs, pmRadioPdschEmptySlots)\"}\n";

        try (AdapterCaller fromKafka = start(settings(kafka() + ", wait: 1s", users));
                AdapterCaller fromXml = start(settings("folder: files, wait: 1s", users))) {
            for (String end : List.of("2000-03-01T12:15:00Z", "2022-04-18T19:15:00Z")) {
                assertThat(fromKafka.awaitPeriod(end)).isEqualTo(fromXml.awaitPeriod(end));
            }
            assertThat(fromKafka.awaitPeriod("2000-03-01T12:15:00Z"))
                    .map(cell -> cell.getUsers() + " " + cell.getSuspect())
                    .startsWith("234.0 false", "789.0 true");
            assertThat(fromKafka.awaitPeriod("2022-04-18T19:15:00Z").get(2).getUsers())
                    .isEqualTo(1_440_001);
            assertThat(metrics()).contains("files_total{result=\"used\"} 1", "files_total{result=\"repeated\"} 1");
        }
    }

    @Test
    void theLoopRunsFromTheSimulatorThroughKafkaToAVerifiedWrite() throws Exception {
        Simulator simulator = simulator();
        FileExport export = new FileExport(simulator, folder);
        double peakBefore = simulator.truth().peak();
        Map<String, Integer> start = IntStream.range(0, simulator.powersDbm().length)
                .boxed()
                .collect(Collectors.toMap(cell -> "" + (cell + 1), cell -> milliwatts(simulator, cell)));
        try (ProvMnsServer radios = new ProvMnsServer(folder, start, false);
                AdapterCaller adapter = new AdapterCaller(
                        O1Adapter.start(settings(kafka(), """
                        knob: {moves_borders: false}
                        output: {mode: direct, provmns: {url: "%s", ca_file: cert.pem, token_file: token}}
                        """.formatted(radios.url())), simulator.clock()));
                Controller controller = Controller.open(
                        Config.of(
                                Map.of(
                                        "adapters",
                                        Map.of("o1", Map.of("address", adapter.address())),
                                        "domains",
                                        Map.of("city", Map.of("mode", "auto")),
                                        "policy",
                                        Map.of(
                                                "goal",
                                                Map.of("objective", "least-change"),
                                                "outlook",
                                                Map.of("enabled", false),
                                                "limits",
                                                Map.of("min_sinr_db", "off", "dead_band_db", 0.1))),
                                folder),
                        simulator.clock())) {
            for (int cycle = 0; cycle < 3; cycle++) {
                broker.send(topic, nextPeriod(simulator, export));
                adapter.awaitPeriod(simulator.now());
                controller.step("city");
                radios.milliwatts.forEach((node, value) -> {
                    int cell = Integer.parseInt(node) - 1;
                    if (value != milliwatts(simulator, cell)) {
                        simulator.setPower(cell, 10 * Math.log10(value));
                    }
                });
            }

            assertThat(controller.operations().view("city").writes(1))
                    .isNotEmpty()
                    .allMatch(write -> write.status() == WriteRecord.Status.APPLIED);
        }
        assertThat(simulator.truth().peak()).isLessThan(0.9 * peakBefore);
    }

    @Test
    void killingTheAdapterAndTheBrokerInMidPeriodLosesNothingAndCountsNothingTwice() throws Exception {
        Simulator simulator = simulator();
        List<String> messages = nextPeriod(simulator, new FileExport(simulator, folder));
        Instant end = simulator.now();
        int third = messages.size() / 3;
        Path settings = settings(kafka().replace("timeout: 60s", "timeout: 2s"), "");
        broker.send(topic, messages.subList(0, third));
        Process first = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        KafkaTest.class.getName(),
                        settings.toString(),
                        end.toString())
                .start();
        try {
            assertThat(first.inputReader().readLine()).startsWith("127.0.0.1:");
            awaitMetric("kafka_up 1");
        } finally {
            first.destroyForcibly().waitFor();
        }

        broker.send(topic, messages.subList(third, 2 * third));
        try (AdapterCaller second = new AdapterCaller(O1Adapter.start(settings, simulator.clock()));
                AdapterCaller fromFiles = start(settings("folder: files", ""))) {
            awaitMetric("kafka_up 1");
            broker.kill();
            awaitMetric("kafka_up 0");
            assertThat(second.periods()).isEmpty();
            broker.start();
            // A producer that heard no acknowledgement sends again: here, everything.
            broker.send(topic, messages);

            assertThat(second.awaitPeriod(end))
                    .allMatch(CellMeasurement::hasLoad)
                    .isEqualTo(fromFiles.awaitPeriod(end));
            assertThat(everything(second)).isEqualTo(everything(fromFiles));
            awaitMetric("messages_total{result=\"repeated\"} " + (2 * third - 1));
            assertThat(metrics())
                    .contains(
                            "messages_total{result=\"used\"} " + (messages.size() - 1),
                            "files_total{result=\"used\"} 1",
                            "lag_messages{partition=\"2\",topic=\"" + topic + "\"} 0");
        }
    }

    @Test
    void badAndLateMessagesAreCountedAndPassedOverAndNoPasswordIsLogged() throws Exception {
        try (FolderServer unlisted = new FolderServer(folder, folder)) {
            String notice = Messages.fileReady(unlisted.url().replace("//", "//onap:hush@") + "/cells.csv");
            broker.send(
                    topic,
                    List.of(
                            "sftp://onap:hush@127.0.0.1/file",
                            notice.substring(0, notice.length() - 9),
                            new byte[] {0x1f, (byte) 0x8b, 8},
                            notice,
                            Messages.fileReady(files.url().replace("//", "//onap:hush@") + "/gone"),
                            "{\"event\": {\"commonEventHeader\": {\"domain\": \"heartbeat\"}}}",
                            event(2, END, "40 0"),
                            event(1, END.minusSeconds(900), "10 0"),
                            event(1, END, "30 0")));

            try (AdapterCaller adapter = start(settings(kafka(), ""))) {
                assertThat(adapter.awaitPeriod(END))
                        .map(CellMeasurement::getLoad)
                        .containsExactly(0.3, 0.4);
                broker.send(topic, List.of(event(1, END, "99 0")));
                awaitMetric("messages_total{result=\"unused\"} 2");

                assertThat(adapter.awaitPeriod(END).get(0).getLoad()).isEqualTo(0.3);
                assertThat(adapter.awaitPeriod(END.minusSeconds(900)).get(0).getLoad())
                        .isEqualTo(0.1);
                assertThat(metrics())
                        .contains(
                                "messages_total{result=\"bad\"} 3",
                                "files_total{result=\"bad\"} 1",
                                "files_total{result=\"refused\"} 1");
            }
            assertThat(unlisted.requests).isEmpty();
            assertThat(logged()).contains(unlisted.url() + "/cells.csv").doesNotContain("hush");
        }
    }

    @ParameterizedTest
    @CsvSource({"scram-sha-512,", "plain,plain", "oauthbearer,secret", "certificate,"})
    void logsInOverTls(String mechanism, String password) throws Exception {
        broker.send(topic, List.of(event(1, END, "30 0"), event(2, END, "40 0")));
        Exports.write(folder.resolve("password"), password == null ? Broker.PASSWORD : password);
        Exports.write(folder.resolve("files/token"), "{\"access_token\": \"" + broker.token() + "\"}");
        String input = mechanism.equals("certificate")
                ? kafka(broker.mutualTlsPort, ", tls: {ca_file: cert.pem, cert_file: cert.pem, key_file: key.pem}")
                : sasl(mechanism
                        + (mechanism.equals("oauthbearer") ? ", scope: pm, token_url: " + files.url() + "/token" : ""));

        try (AdapterCaller adapter = start(settings(input, ""))) {
            AdapterCaller.await(() -> !adapter.periods().isEmpty() || logged().contains("Cannot get"));
            assertThat(logged()).doesNotContain("Cannot get");
            assertThat(adapter.awaitPeriod(END)).map(CellMeasurement::getLoad).containsExactly(0.3, 0.4);
        }
        assertThat(files.bodies).allMatch(tokenRequest -> tokenRequest.contains("scope=pm"));
    }

    @Test
    void aWrongPasswordIsToldAndItsMendingNeedsNoRestart() throws Exception {
        broker.send(topic, List.of(event(1, END, "30 0"), event(2, END, "40 0")));
        Exports.write(folder.resolve("password"), "hush");

        try (AdapterCaller adapter = start(settings(sasl("plain"), ""))) {
            AdapterCaller.await(() -> logged().contains("Invalid username or password"));
            Exports.write(folder.resolve("password"), "plain");

            assertThat(adapter.awaitPeriod(END)).hasSize(2);
            assertThat(logged()).doesNotContain("hush");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            brokers: [kafka.example:9092], topics: [a]                          | needs tls, or "insecure: true"
            brokers: [localhost], topics: [a]                                   | brokers: must be a list of HOST:PORT
            brokers: [localhost:1], topics: ["a b"]                             | topics: must be a list
            brokers: [localhost:1], topics: [a], sasl: {mechanism: plain, user: u} | sasl.password_file: is missing
            brokers: [localhost:1], topics: [a], files: {hosts: [oss.example]}  | files.hosts: takes sftp://
            brokers: [localhost:1], topics: [a], files: {hosts: ["sftp://oss"]} | sftp.known_hosts: is missing
            brokers: [localhost:1], topics: [a], metrics: 9464                  | metrics: must be HOST:PORT
            """)
    void aMistakeInTheSettingsStopsTheStart(String keys, String message) throws IOException {
        Path settings = settings("kafka: {" + keys + "}", "");

        assertThatThrownBy(() -> O1Adapter.start(settings)).hasMessageContaining(message);
    }

    private static Simulator simulator() {
        return Simulator.builder(new Macro().seed(1).side(3).build().withDemandScale(2.2))
                .realism(Realism.exact()
                        .neighbours(8)
                        .sampleShare(0.5)
                        .rsrpNoiseDb(2)
                        .build())
                .build();
    }

    private static int milliwatts(Simulator simulator, int cell) {
        return (int) Math.round(Math.pow(10, simulator.powersDbm()[cell] / 10));
    }

    /** The notice of the period's reports, and then its counters in no order. */
    private List<String> nextPeriod(Simulator simulator, FileExport export) throws IOException {
        simulator.advance();
        export.writePeriods();
        List<String> messages = Messages.eventsOf(Files.readString(newest("C")), simulator.now());
        Collections.shuffle(messages, new Random(1));
        messages.add(
                0, Messages.notifyFileReady("127.0.0.1", "/" + newest("MRO").getFileName()));
        return messages;
    }

    private Path newest(String prefix) throws IOException {
        try (Stream<Path> all = Files.list(folder.resolve("files"))) {
            return all.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .max(Path::compareTo)
                    .orElseThrow();
        }
    }

    /** The only period's cells and samples, as they are sent. */
    private static List<Object> everything(AdapterCaller adapter) {
        List<Object> chunks = new ArrayList<>();
        adapter.stub()
                .getMeasurements(GetMeasurementsRequest.newBuilder()
                        .setPeriod(adapter.periods().get(0))
                        .build())
                .forEachRemaining(chunks::add);
        return chunks;
    }

    private static String event(int node, Instant end, String values) {
        return Messages.perf3gpp(end, "ManagedElement=" + node + ",NRCellDU=1", COUNTERS, values);
    }

    private String sasl(String mechanism) {
        return kafka(
                broker.saslPort,
                ", tls: {ca_file: cert.pem}, sasl: {user: plateau, password_file: password, mechanism: " + mechanism
                        + "}");
    }

    private String kafka() {
        return kafka(broker.port, "");
    }

    private String kafka(int port, String security) {
        return """
                kafka: {brokers: ["127.0.0.1:%d"], topics: [%s], timeout: 60s, metrics: "127.0.0.1:%d",
                  files: {hosts: ["%s"], base: "%s", tls: {ca_file: cert.pem}}%s}""".formatted(
                        port, topic, metricsPort, files.url(), files.url().replace("127.0.0.1", "{source}"), security);
    }

    private Path settings(String input, String more) throws IOException {
        String name = input.substring(0, input.indexOf(':'));
        return Exports.write(folder.resolve(name + ".yaml"), """
                listen: 127.0.0.1:0
                cells: cells.csv
                state_folder: %s-state
                input: {poll: 200ms, %s}
                """.formatted(name, input) + more);
    }

    private static AdapterCaller start(Path settings) throws IOException {
        return new AdapterCaller(O1Adapter.start(settings, () -> Instant.parse("2100-01-01T00:00:00Z")));
    }

    private String logged() {
        return log.list.stream().map(ILoggingEvent::getFormattedMessage).collect(Collectors.joining("\n"));
    }

    private void awaitMetric(String line) {
        AdapterCaller.await(() -> metrics().contains(line + ".0"));
    }

    private String metrics() {
        try (InputStream in = URI.create("http://127.0.0.1:" + metricsPort + "/metrics")
                .toURL()
                .openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}

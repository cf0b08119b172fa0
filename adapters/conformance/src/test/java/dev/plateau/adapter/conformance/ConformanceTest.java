package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Saboteur.Defect.altering;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.google.protobuf.ByteString;
import dev.plateau.adapter.conformance.Finding.Verdict;
import dev.plateau.adapter.conformance.Saboteur.Defect;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.ListCellsResponse;
import dev.plateau.ran.v1.ListPeriodsResponse;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.ReadPowersResponse;
import dev.plateau.ran.v1.ReadRelationsResponse;
import dev.plateau.ran.v1.Samples;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetPowersResponse;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.sim.AcknowledgedWrite;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.sim.scenario.Sites;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
    private static final double POWER_DBM = 46;

    private final List<AcknowledgedWrite> writes = new CopyOnWriteArrayList<>();
    private Simulator simulator;
    private AdapterServer server;

    /** Serves half of a network, so that the cell table also holds cells of another adapter. */
    private void serve(Realism.Builder realism) throws IOException {
        simulator = Simulator.builder(new Macro().side(2).maxCutDb(6).stepDb(1).build())
                .realism(realism.build())
                .build();
        simulator.advance();
        simulator.advance();
        simulator.onWrite(writes::add);
        server = simulator.adapters(2).get(0).serve();
    }

    @AfterEach
    void stop() {
        simulator.close();
        server.close();
    }

    private static List<Finding> judge(String address, UnaryOperator<Conformance> options) {
        ManagedChannel channel = AdapterChannels.plaintext(address);
        try {
            return options.apply(Conformance.of(channel)).run();
        } finally {
            channel.shutdownNow();
        }
    }

    private List<Finding> judgeWith(Defect defect, UnaryOperator<Conformance> options) throws IOException {
        try (Saboteur broken = new Saboteur(server.address(), defect)) {
            return judge(broken.address(), options);
        }
    }

    private List<Long> epochs() {
        ManagedChannel channel = AdapterChannels.plaintext(server.address());
        try {
            return new Subject(channel, Duration.ofMinutes(1))
                    .read(List.of()).stream()
                            .flatMap(chunk -> chunk.getReadingsList().stream())
                            .map(PowerReading::getEpoch)
                            .toList();
        } finally {
            channel.shutdownNow();
        }
    }

    private static List<Finding> with(Verdict verdict, List<Finding> findings) {
        return findings.stream().filter(finding -> finding.verdict() == verdict).toList();
    }

    @Test
    void theSimulatorPassesEveryCheckAndIsLeftAsItWas() throws IOException {
        serve(Realism.exact());

        for (int run = 0; run < 2; run++) {
            assertThat(judge(server.address(), options -> options.allowWrites(true)))
                    .hasSize(35)
                    .allMatch(finding -> finding.verdict() == Verdict.PASS);
        }
        assertThat(writes).isNotEmpty().allMatch(write -> write.cell() == 0);
        assertThat(simulator.powersDbm()).containsOnly(POWER_DBM);
        assertThat(epochs()).allMatch(epoch -> epoch <= 1);
    }

    @Test
    void theRealisticSimulatorPassesThroughItsPendingWrites() throws IOException {
        serve(Realism.realistic().knobMovesBorders(true));
        simulator.run(300);

        List<Finding> findings = judge(server.address(), options -> options.allowWrites(true));

        assertThat(findings).allMatch(finding -> finding.verdict() == Verdict.PASS);
        assertThat(findings).anyMatch(finding -> finding.detail().contains("after pending"));
        assertThat(simulator.powersDbm()).containsOnly(POWER_DBM);
    }

    @Test
    void aReadOnlyRunChangesNothingEvenIfValidateOnlyIsIgnored() throws IOException {
        serve(Realism.exact());

        List<Finding> findings = judgeWith(request(request -> request.setValidateOnly(false)), options -> options);

        assertThat(with(Verdict.FAIL, findings)).extracting(Finding::check).containsExactly("validate-only");
        assertThat(writes).isEmpty();
        assertThat(epochs()).containsOnly(0L);
    }

    @Test
    void touchesOnlyTheNamedCell() throws IOException {
        serve(Realism.exact());

        List<Finding> findings =
                judge(server.address(), options -> options.allowWrites(true).cell("C2"));

        assertThat(Conformance.passed(findings)).isTrue();
        assertThat(writes).isNotEmpty().allMatch(write -> write.cell() == 2);
        assertThat(epochs()).containsExactly(0L, 0L, 1L, 0L, 0L, 0L);
    }

    @Test
    void anInterruptedRunStillRestoresTheCell() throws IOException {
        serve(Realism.exact());

        List<Finding> findings = judge(
                server.address(),
                options -> options.allowWrites(true).onFinding(finding -> {
                    if (finding.check().equals("write")) {
                        assertThat(simulator.powersDbm()[0]).isEqualTo(POWER_DBM - 1);
                        Thread.currentThread().interrupt();
                    }
                }));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(with(Verdict.SKIP, findings))
                .extracting(Finding::check)
                .startsWith("idempotency", "offset-read-back")
                .endsWith("offset-test-cell", "fence-cells");
        assertThat(simulator.powersDbm()).containsOnly(POWER_DBM);
    }

    @Test
    void anAcknowledgedWriteThatNeverLandsFails() throws IOException {
        serve(Realism.exact());
        simulator.inject(0, CellFault.IGNORES_WRITES);

        List<Finding> findings =
                judge(server.address(), options -> options.allowWrites(true).patience(Duration.ofMillis(200)));

        assertThat(with(Verdict.FAIL, findings))
                .containsExactly(
                        new Finding(
                                "write", Verdict.FAIL, "45 dBm was reported as applied, but read-back never showed it"),
                        new Finding(
                                "offset-write",
                                Verdict.FAIL,
                                "-1 dB was reported as applied, but read-back never showed it"));
    }

    @Test
    void aPendingWriteThatMissesItsDeadlineFails() throws IOException {
        serve(Realism.exact().setpointDelay(Duration.ofSeconds(30)));
        simulator.inject(0, CellFault.IGNORES_WRITES);
        simulator.run(300);

        List<Finding> findings = judge(server.address(), options -> options.allowWrites(true));

        assertThat(with(Verdict.FAIL, findings))
                .hasSize(2)
                .allSatisfy(finding -> assertThat(finding.detail()).contains("by the pending deadline"));
    }

    @Test
    void anAdapterWithoutOffsetsPassesAndRefusesTheirCalls() throws IOException {
        simulator =
                Simulator.builder(new Macro().side(2).build()).withoutOffsets().build();
        simulator.advance();
        server = simulator.adapter().serve();

        assertThat(judge(server.address(), options -> options.allowWrites(true)))
                .hasSize(23)
                .allMatch(finding -> finding.verdict() == Verdict.PASS);
        assertThat(with(
                        Verdict.FAIL,
                        judgeWith(
                                Defect.altering(
                                        Capabilities.class,
                                        given -> given.toBuilder()
                                                .addAllowedOffsetsDb(0)
                                                .build()),
                                options -> options)))
                .singleElement()
                .satisfies(finding -> assertThat(finding.detail()).contains("UNIMPLEMENTED"));
    }

    static Stream<Arguments> offsetDefects() {
        return Stream.of(
                Arguments.of("offset-validate-only offset-dry-run", offsets(request -> request.setValidateOnly(false))),
                Arguments.of("offset-fencing", offsets(request -> request.setEpoch(1))),
                Arguments.of("offset-expected-value", offsets(request -> {
                    request.getSetpointsBuilderList().stream()
                            .filter(setpoint -> setpoint.getExpectedOffsetDb() < -1)
                            .forEach(setpoint -> setpoint.setExpectedOffsetDb(0));
                    return request;
                })),
                Arguments.of(
                        "offset-malformed-requests offset-idempotency",
                        offsets(request ->
                                request.setRequestId(UUID.randomUUID().toString()))),
                Arguments.of(
                        "offset-read-back",
                        Defect.altering(
                                ReadRelationsResponse.class,
                                chunk -> chunk.toBuilder()
                                        .addAllRelations(chunk.getRelationsList())
                                        .build())));
    }

    private static Defect offsets(UnaryOperator<SetOffsetsRequest.Builder> change) {
        return Defect.altering(
                SetOffsetsRequest.class,
                request -> change.apply(request.toBuilder()).build());
    }

    @ParameterizedTest
    @MethodSource("offsetDefects")
    void aBrokenRuleOfOffsetsFailsItsCheckAndTheRelationIsRestored(String check, Defect defect) throws IOException {
        serve(Realism.exact());
        int neighbour = simulator.neighbours(0).get(0);

        List<Finding> findings = judgeWith(defect, options -> options.allowWrites(true));

        assertThat(with(Verdict.FAIL, findings)).extracting(Finding::check).containsExactly(check.split(" "));
        assertThat(simulator.offsetDb(0, neighbour)).isZero();
    }

    @Test
    void aFurtherParameterGetsTheSameChecksAndIsRestored() throws IOException {
        simulator = Simulator.builder(new Macro().side(2).build()).build();
        simulator.advance();
        TiltingRan ran = new TiltingRan(simulator.adapter());
        server = AdapterServer.builder(ran).epochsInMemory().start();

        assertThat(judge(server.address(), options -> options.allowWrites(true)))
                .allMatch(finding -> finding.verdict() == Verdict.PASS)
                .contains(new Finding("tilt-write", Verdict.PASS, "cell \"C0\" went from 4 deg to 3.5 deg"));

        Defect rounding = altering(SetParameterRequest.class, request -> {
            SetParameterRequest.Builder rounded = request.toBuilder();
            rounded.getSetpointsBuilderList().stream()
                    .filter(ParameterSetpoint.Builder::hasValue)
                    .forEach(setpoint -> setpoint.setValue(Math.rint(2 * setpoint.getValue()) / 2));
            return rounded.build();
        });
        assertThat(with(Verdict.FAIL, judgeWith(rounding, options -> options.allowWrites(true))))
                .extracting(Finding::check)
                .containsExactly("tilt-limits");
        assertThat(ran.tiltsDeg).containsExactly(Map.entry("C0", 4.0));
    }

    private void serveSites() throws IOException {
        simulator =
                Simulator.builder(new Sites().sites(1).maxCutDb(6).stepDb(1)).build();
        simulator.advance();
        server = simulator.adapter().serve();
        simulator.run(300);
    }

    @Test
    @Tag("long")
    void wholeSitesPassAndOnlyACoveredCellSleeps() throws IOException {
        serveSites();
        List<Integer> sleepers = new CopyOnWriteArrayList<>();
        simulator.onParameterWrite(write -> {
            if (write.parameter().equals("asleep_until")) {
                sleepers.add(write.cell());
            }
        });

        assertThat(judge(server.address(), options -> options.allowWrites(true)))
                .allMatch(finding -> finding.verdict() == Verdict.PASS)
                .contains(
                        new Finding(
                                "threshold-write", Verdict.PASS, "cell \"S1_L18_1\" went from -112 dBm to -113 dBm"),
                        new Finding("asleep_until-end", Verdict.PASS, "cell \"S1_L18_1\" woke by itself"));
        assertThat(sleepers).containsOnly(1);
        assertThat(simulator.value("asleep_until", 1)).isZero();
    }

    @Test
    @Tag("long")
    void anAdapterThatOversleepsOrSplitsAnAntennaFails() throws IOException {
        serveSites();
        Defect oversleeping = altering(SetParameterRequest.class, request -> {
            SetParameterRequest.Builder later = request.toBuilder();
            double now = Sleep.until(simulator.now());
            later.getSetpointsBuilderList().stream()
                    .filter(setpoint -> setpoint.getValue() > now && setpoint.getValue() < now + 20_000)
                    .forEach(setpoint -> setpoint.setValue(now + 80_000));
            return later.build();
        });
        Defect oneAntenna = altering(ListCellsResponse.class, response -> {
            ListCellsResponse.Builder shared = response.toBuilder();
            shared.getCellsBuilderList()
                    .forEach(cell -> cell.getAntennaBuilder().setId("one"));
            return shared.build();
        });

        assertThat(with(
                        Verdict.FAIL,
                        judgeWith(
                                oversleeping,
                                options -> options.allowWrites(true).patience(Duration.ofSeconds(12)))))
                .extracting(Finding::check)
                .containsExactly("asleep_until-end");
        assertThat(simulator.value("asleep_until", 1)).isZero();
        assertThat(with(Verdict.FAIL, judgeWith(oneAntenna, options -> options)))
                .extracting(Finding::check)
                .containsExactly("tilt-read-back");
    }

    @Test
    void aMissingReflectionServiceOnlyWarns() throws IOException {
        serve(Realism.exact());

        List<Finding> findings = judgeWith(Defect.hiding("grpc.reflection"), options -> options);

        assertThat(Conformance.passed(findings)).isTrue();
        assertThat(with(Verdict.WARN, findings)).extracting(Finding::check).containsExactly("reflection");
    }

    @ParameterizedTest
    @MethodSource
    void aBrokenAdapterFailsForTheRightReason(Defect defect, String checks, String reason) throws IOException {
        serve(Realism.exact());

        List<Finding> failures = with(Verdict.FAIL, judgeWith(defect, options -> options.allowWrites(true)));

        assertThat(failures).extracting(Finding::check).containsExactly(checks.split(" "));
        assertThat(failures.get(0).detail()).contains(reason);
        assertThat(simulator.powersDbm()).containsOnly(POWER_DBM);
    }

    static Stream<Arguments> aBrokenAdapterFailsForTheRightReason() {
        return Stream.of(
                argumentSet("no health service", Defect.hiding("grpc.health"), "health", "UNIMPLEMENTED"),
                argumentSet(
                        "no period length",
                        altering(
                                Capabilities.class,
                                given -> given.toBuilder().clearPeriodLength().build()),
                        "capabilities",
                        "period_length"),
                argumentSet(
                        "a cell listed twice",
                        altering(
                                ListCellsResponse.class,
                                list -> list.toBuilder()
                                        .addCells(list.getCells(0))
                                        .build()),
                        "inventory",
                        "listed twice"),
                argumentSet(
                        "a knob of unknown effect",
                        altering(ListCellsResponse.class, list -> {
                            ListCellsResponse.Builder changed = list.toBuilder();
                            changed.getCellsBuilder(1).getKnobBuilder().clearEffect();
                            return changed.build();
                        }),
                        "inventory",
                        "moves borders"),
                argumentSet(
                        "a cell missing from read-back",
                        altering(
                                ReadPowersResponse.class,
                                read -> read.getReadingsCount() == 1
                                        ? read
                                        : read.toBuilder().removeReadings(3).build()),
                        "read-back",
                        "\"C3\" has no reading"),
                argumentSet(
                        "an unfinished period",
                        altering(
                                ListPeriodsResponse.class,
                                list -> list.getPeriodsCount() == 0
                                        ? list
                                        : list.toBuilder()
                                                .setAdapterTime(
                                                        list.getPeriods(0).getEnd())
                                                .build()),
                        "periods",
                        "has not finished"),
                argumentSet("load in percent", counters(0, cell -> cell.setLoad(57)), "counters", "not 0 to 1"),
                argumentSet("zero for absent", counters(11, cell -> cell.setLoad(0)), "counters", "absent is not zero"),
                argumentSet(
                        "no reference signal with a data-only knob",
                        counters(0, CellMeasurement.Builder::clearReferenceSignalDbm),
                        "counters",
                        "reference_signal_dbm"),
                argumentSet(
                        "a KPI without its events",
                        counters(0, cell -> cell.getKpisBuilder(0).clearEventCount()),
                        "counters",
                        "event count"),
                argumentSet(
                        "live values for a past period",
                        counters(0, cell -> cell.setTrafficKbps(System.nanoTime() & Long.MAX_VALUE)),
                        "repeatable",
                        "traffic_kbps"),
                argumentSet(
                        "a short column",
                        samples(chunk ->
                                chunk.setRsrpCentiDbm(chunk.getRsrpCentiDbm().substring(2))),
                        "samples",
                        "rsrp_centi_dbm"),
                argumentSet(
                        "RSRP as a 3GPP index",
                        samples(chunk -> chunk.setRsrpCentiDbm(ByteString.copyFrom(new byte[] {45, 0})
                                .concat(chunk.getRsrpCentiDbm().substring(2)))),
                        "samples",
                        "not below 0 dBm"),
                argumentSet(
                        "no filtering",
                        altering(
                                GetMeasurementsRequest.class,
                                request -> request.toBuilder()
                                        .clearServingCellIds()
                                        .build()),
                        "filters",
                        "serving_cell_ids"),
                argumentSet(
                        "silence for an unknown period",
                        altering(
                                Status.class, status -> status.getCode() == Status.Code.NOT_FOUND ? Status.OK : status),
                        "unknown-period",
                        "must end with NOT_FOUND"),
                argumentSet(
                        "the wrong code for a bad request",
                        altering(
                                Status.class,
                                status ->
                                        String.valueOf(status.getDescription()).contains("request_id")
                                                ? Status.UNKNOWN
                                                : status),
                        "malformed-requests offset-malformed-requests",
                        "not INVALID_ARGUMENT"),
                argumentSet(
                        "one result for a whole request",
                        altering(
                                SetPowersResponse.class,
                                response -> response.toBuilder()
                                        .clearResults()
                                        .addResults(response.getResults(0))
                                        .build()),
                        "unknown-cell",
                        "one result for each setpoint"),
                argumentSet(
                        "validate-only writes",
                        request(request -> request.setValidateOnly(false)),
                        "validate-only dry-run",
                        "OUTCOME_APPLIED"),
                argumentSet(
                        "a stale epoch is let through",
                        request(request -> request.setEpoch(
                                request.getValidateOnly() ? request.getEpoch() : Math.max(1, request.getEpoch()))),
                        "fencing",
                        "a write with a stale epoch gave OUTCOME_APPLIED"),
                argumentSet(
                        "FenceCells does nothing",
                        altering(
                                FenceCellsRequest.class,
                                request -> request.toBuilder().setEpoch(0).build()),
                        "fence-cells",
                        "left epoch 0"),
                argumentSet(
                        "powers are clamped",
                        setpoints(setpoint ->
                                setpoint.getPowerDbm() > POWER_DBM ? setpoint.setPowerDbm(POWER_DBM) : setpoint),
                        "limits",
                        "above the maximum"),
                argumentSet(
                        "powers are rounded",
                        setpoints(setpoint -> setpoint.hasPowerDbm()
                                ? setpoint.setPowerDbm(Math.rint(setpoint.getPowerDbm()))
                                : setpoint),
                        "limits",
                        "between two steps"),
                argumentSet(
                        "the expected power is ignored",
                        setpoints(setpoint -> setpoint.getExpectedPowerDbm() < POWER_DBM - 1
                                ? setpoint.setExpectedPowerDbm(POWER_DBM)
                                : setpoint),
                        "expected-power",
                        "not OUTCOME_CONFLICT"),
                argumentSet(
                        "request ids are forgotten",
                        request(request -> request.setRequestId(
                                request.getRequestId().isEmpty()
                                        ? ""
                                        : UUID.randomUUID().toString())),
                        "idempotency",
                        "a repeated request changed the power"));
    }

    private static Defect request(Consumer<SetPowersRequest.Builder> change) {
        return altering(SetPowersRequest.class, request -> {
            SetPowersRequest.Builder changed = request.toBuilder();
            change.accept(changed);
            return changed.build();
        });
    }

    private static Defect setpoints(UnaryOperator<Setpoint.Builder> change) {
        return request(request -> request.getSetpointsBuilderList().forEach(change::apply));
    }

    private static Defect counters(int cell, Consumer<CellMeasurement.Builder> change) {
        return altering(GetMeasurementsResponse.class, response -> {
            GetMeasurementsResponse.Builder changed = response.toBuilder();
            if (response.hasCells()) {
                change.accept(changed.getCellsBuilder().getCellsBuilder(cell));
            }
            return changed.build();
        });
    }

    private static Defect samples(Consumer<Samples.Builder> change) {
        return altering(GetMeasurementsResponse.class, response -> {
            GetMeasurementsResponse.Builder changed = response.toBuilder();
            if (response.hasSamples()) {
                change.accept(changed.getSamplesBuilder());
            }
            return changed.build();
        });
    }
}

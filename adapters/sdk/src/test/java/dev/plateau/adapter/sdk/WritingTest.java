package dev.plateau.adapter.sdk;

import static dev.plateau.adapter.sdk.Connection.assertEndsWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritingTest {
    private static final String AWKWARD_ID = "SubNetwork=Zürich, cell 7\n%20";

    private final FakeRan ran = new FakeRan(List.of("a", "b", "c", "d", "e", "f", AWKWARD_ID));
    private Path epochFile;
    private Connection adapter;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        epochFile = folder.resolve("state/epochs");
        adapter = Connection.to(builder());
    }

    @AfterEach
    void stop() {
        adapter.close();
    }

    private AdapterServer.Builder builder() {
        return AdapterServer.builder(ran).epochFile(epochFile);
    }

    private static Setpoint move(String cellId, double fromDbm, double toDbm) {
        return Setpoint.newBuilder()
                .setCellId(cellId)
                .setExpectedPowerDbm(fromDbm)
                .setPowerDbm(toDbm)
                .build();
    }

    private static SetPowersRequest.Builder request(long epoch, Setpoint... setpoints) {
        return SetPowersRequest.newBuilder()
                .setRequestId(UUID.randomUUID().toString())
                .setEpoch(epoch)
                .addAllSetpoints(List.of(setpoints));
    }

    private List<Outcome> send(SetPowersRequest.Builder request) {
        return adapter.stub().setPowers(request.build()).getResultsList().stream()
                .map(SetpointResult::getOutcome)
                .toList();
    }

    private long fence(long epoch, String cellId) {
        return adapter.stub()
                .fenceCells(FenceCellsRequest.newBuilder()
                        .setEpoch(epoch)
                        .addCellIds(cellId)
                        .build())
                .getHighestEpoch();
    }

    @Test
    void aParameterThatIsNotListedIsNeverWrittenNorIsPowerByTheGeneralCall() {
        for (String name : List.of("tilt", "power", "")) {
            SetParameterRequest general = Powers.general(
                            request(1, move("a", 40, 39)).build())
                    .toBuilder()
                    .setParameter(name)
                    .build();
            assertEndsWith(
                    Status.Code.UNIMPLEMENTED,
                    "no parameter",
                    () -> adapter.stub().setParameter(general));
        }
        assertThat(ran.written).isEmpty();
    }

    @Test
    void eachCellGetsItsOwnOutcomeAndOnlySoundSetpointsReachTheNetwork() {
        fence(9, "b");
        ran.powersDbm.remove("c");

        List<Outcome> outcomes = send(request(
                1,
                move("nowhere", 40, 39),
                move("b", 40, 39),
                move("c", 40, 39),
                move("d", 35, 40),
                move("e", 40, 38.5),
                move("f", 37, 39),
                move("a", 40, 39)));

        assertThat(outcomes)
                .containsExactly(
                        Outcome.OUTCOME_UNKNOWN_CELL,
                        Outcome.OUTCOME_FENCED,
                        Outcome.OUTCOME_FAILED,
                        Outcome.OUTCOME_APPLIED,
                        Outcome.OUTCOME_NOT_ALLOWED,
                        Outcome.OUTCOME_CONFLICT,
                        Outcome.OUTCOME_APPLIED);
        assertThat(ran.written).containsExactly(move("a", 40, 39));
    }

    @Test
    void thePresentPowerIsWrittenIfAnotherIsPending() {
        ran.pendingDbm.put("a", 38.0);

        send(request(1, move("a", 40, 40), move("b", 40, 40)));

        assertThat(ran.written).containsExactly(move("a", 40, 40));
    }

    @Test
    void aKnobsToleranceCoversTheEquipmentsRounding() {
        ran.inventory.set(
                0,
                ran.inventory.get(0).toBuilder()
                        .setKnob(ran.inventory.get(0).getKnob().toBuilder().setToleranceDb(0.05))
                        .build());
        ran.powersDbm.replaceAll((cellId, dbm) -> 39.98);

        assertThat(send(request(1, move("a", 40, 39), move("b", 40, 39))))
                .containsExactly(Outcome.OUTCOME_APPLIED, Outcome.OUTCOME_CONFLICT);
    }

    @Test
    void aRepeatedRequestIsAnsweredButNotWrittenAgain() {
        SetPowersRequest.Builder request = request(1, move("a", 40, 39));
        send(request);
        ran.powersDbm.put("a", 40.0);

        assertThat(send(request)).containsExactly(Outcome.OUTCOME_APPLIED);
        assertThat(ran.written).hasSize(1);
        assertEndsWith(Status.Code.ALREADY_EXISTS, "different request", () -> send(request.setEpoch(2)));
    }

    @Test
    void aRequestThatDiedMidWriteIsFinishedByItsRetry() {
        SetPowersRequest.Builder request = request(1, move("a", 40, 39), move("b", 40, 39));
        ran.hook = setpoint -> {
            if (setpoint.getCellId().equals("b")) {
                throw new IOException("node down");
            }
        };
        assertEndsWith(Status.Code.UNAVAILABLE, "node down", () -> send(request));
        ran.hook = setpoint -> {};

        assertThat(send(request)).containsOnly(Outcome.OUTCOME_APPLIED);
        assertThat(ran.written).containsExactly(move("a", 40, 39), move("b", 40, 39));
    }

    @Test
    void validateOnlyLeavesNoTrace() {
        SetPowersRequest.Builder request = request(7, move("a", 40, 39));

        assertThat(send(request.setValidateOnly(true))).containsExactly(Outcome.OUTCOME_VALID);
        assertThat(ran.written).isEmpty();
        assertThat(send(request.setValidateOnly(false).setEpoch(1))).containsExactly(Outcome.OUTCOME_APPLIED);
    }

    @Test
    void epochsAreKeptPerCellAcrossARestart() throws IOException {
        send(request(5, move(AWKWARD_ID, 40, 39)));
        adapter.close();
        adapter = Connection.to(builder());

        assertThat(send(request(4, move(AWKWARD_ID, 39, 38), move("a", 40, 39))))
                .containsExactly(Outcome.OUTCOME_FENCED, Outcome.OUTCOME_APPLIED);
        assertThat(fence(2, AWKWARD_ID)).isEqualTo(5);
    }

    @Test
    void nothingIsWrittenIfTheEpochCannotBeStored() throws IOException {
        Files.createDirectory(epochFile.resolveSibling("epochs.next"));

        assertEndsWith(Status.Code.UNAVAILABLE, "epochs", () -> send(request(1, move("a", 40, 39))));
        assertThat(ran.written).isEmpty();
    }

    @Test
    void aTruncatedEpochFileStopsTheStart() throws IOException {
        fence(3, "a");
        adapter.close();
        Files.write(epochFile, Files.readAllLines(epochFile).subList(0, 2));

        assertThatIOException().isThrownBy(builder()::start).withMessageContaining("epochs line 2");
    }

    @Test
    void twoAdaptersCannotShareAnEpochFile() {
        assertThatIOException().isThrownBy(builder()::start).withMessageContaining("in use");
    }

    @Test
    void aWritableAdapterMustSayWhereItsEpochsGo() {
        assertThatIllegalArgumentException()
                .isThrownBy(AdapterServer.builder(ran)::start)
                .withMessageContaining("fencing epochs");
    }

    @Test
    void fencingWaitsForAWriteInProgressButOtherCellsDoNot() throws Exception {
        CountDownLatch writing = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        ran.hook = setpoint -> {
            if (setpoint.getCellId().equals("a")) {
                writing.countDown();
                release.await();
            }
        };
        CompletableFuture<List<Outcome>> slow =
                CompletableFuture.supplyAsync(() -> send(request(1, move("a", 40, 39))));
        assertThat(writing.await(1, TimeUnit.MINUTES)).isTrue();

        assertThat(send(request(1, move("b", 40, 39)))).containsExactly(Outcome.OUTCOME_APPLIED);
        FenceCellsRequest takeOver =
                FenceCellsRequest.newBuilder().setEpoch(2).addCellIds("a").build();
        assertEndsWith(
                Status.Code.DEADLINE_EXCEEDED,
                "",
                () -> adapter.stub().withDeadlineAfter(Duration.ofMillis(300)).fenceCells(takeOver));
        release.countDown();

        assertThat(slow.get(1, TimeUnit.MINUTES)).containsExactly(Outcome.OUTCOME_APPLIED);
        assertThat(fence(2, "a")).isEqualTo(2);
        assertThat(send(request(1, move("a", 39, 38)))).containsExactly(Outcome.OUTCOME_FENCED);
    }

    @Test
    void aMalformedRequestWritesNothing() {
        Setpoint sound = move("a", 40, 39);
        Setpoint blind = move("b", 40, 39).toBuilder().clearExpectedPowerDbm().build();

        assertEndsWith(
                Status.Code.INVALID_ARGUMENT,
                "needs the power to set",
                () -> send(request(1, sound, move("b", 40, Double.NaN))));
        assertEndsWith(Status.Code.INVALID_ARGUMENT, "needs the expected power", () -> send(request(1, sound, blind)));
        assertEndsWith(Status.Code.INVALID_ARGUMENT, "twice", () -> send(request(1, sound, sound)));
        assertEndsWith(Status.Code.INVALID_ARGUMENT, "2^63", () -> send(request(-1, sound)));
        assertEndsWith(
                Status.Code.INVALID_ARGUMENT,
                "128",
                () -> send(request(1, sound).setRequestId("x".repeat(129))));
        assertThat(ran.written).isEmpty();
    }

    @Test
    void aReadOnlyAdapterRefusesToWriteOrFence() throws IOException {
        adapter.close();
        ran.writable = false;
        adapter = Connection.to(AdapterServer.builder(ran));

        assertEndsWith(Status.Code.FAILED_PRECONDITION, "not writable", () -> send(request(1, move("a", 40, 39))));
        assertEndsWith(Status.Code.FAILED_PRECONDITION, "not writable", () -> fence(1, "a"));
    }

    @Test
    void aBugsMessageStaysInTheAdapter() {
        ran.hook = setpoint -> {
            throw new IllegalStateException("password hunter2");
        };

        assertThatThrownBy(() -> send(request(1, move("a", 40, 39))))
                .hasMessageStartingWith("INTERNAL")
                .hasMessageNotContaining("hunter2");
    }
}

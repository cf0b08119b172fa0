package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.assume;
import static dev.plateau.adapter.conformance.Judgement.require;
import static dev.plateau.adapter.conformance.Subject.quoted;

import dev.plateau.proto.Offsets;
import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ReadRelationsRequest;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetOffsetsResponse;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** The checks of an adapter that offers handover offsets. They move one relation of the test cell by one step. */
final class OffsetChecks {
    private final Subject subject;
    private final Duration patience;
    private List<Relation> relations = List.of();
    private Relation original = Relation.getDefaultInstance();
    private int otherDb;
    private boolean inFlight;

    OffsetChecks(Subject subject, Duration patience) {
        this.subject = subject;
        this.patience = patience;
    }

    /** It only reads. */
    String relations() {
        Offsets.fault(subject.capabilities).ifPresent(fault -> require(false, fault));
        List<Relation> all = read(List.of());
        Set<List<String>> seen = new HashSet<>();
        for (Relation relation : all) {
            require(
                    subject.cells.containsKey(relation.getCellId()),
                    name(relation) + " is not of a cell of the inventory");
            require(
                    !relation.getNeighbourId().isEmpty()
                            && !relation.getNeighbourId().equals(relation.getCellId()),
                    name(relation) + " names no other cell");
            require(
                    seen.add(List.of(relation.getCellId(), relation.getNeighbourId())),
                    name(relation) + " is listed twice");
        }
        require(read(List.of(Subject.UNKNOWN_CELL_ID)).isEmpty(), "relations were given for an unknown cell");
        relations = all;
        return all.size() + " relations, "
                + all.stream().filter(Relation::hasOffsetDb).count() + " with an offset";
    }

    void runWrites(Checklist checklist, String cellId) {
        if (!checklist.run("test-relation", () -> choose(cellId))) {
            return;
        }
        try {
            checklist.run("offset-refusals", this::refusals);
            checklist.run("offset-write", this::writeOnce);
        } finally {
            checklist.runEvenIfInterrupted("offset-restore", this::restoreOrSayHow);
        }
    }

    private String choose(String cellId) {
        List<Integer> allowedDb = subject.capabilities.getAllowedOffsetsDbList();
        original = relations.stream()
                .filter(relation ->
                        relation.getCellId().equals(cellId) && !relation.getFixed() && !relation.hasPendingOffsetDb())
                .filter(relation ->
                        relation.hasOffsetDb() && allowedDb.contains(relation.getOffsetDb()) && allowedDb.size() > 1)
                .findFirst()
                .orElseThrow(
                        () -> Judgement.skip(quoted(cellId) + " has no relation that can be moved and moved back"));
        // Downwards if possible: one direction alone then delays handovers, and cannot cause ping-pong.
        int place = allowedDb.indexOf(original.getOffsetDb());
        otherDb = allowedDb.get(place > 0 ? place - 1 : 1);
        return name(original) + " at " + original.getOffsetDb() + " dB";
    }

    private String refusals() {
        long epoch = epoch();
        assume(epoch > 0, "it needs an epoch above 0");
        SetpointResult fenced = expect(
                Outcome.OUTCOME_FENCED,
                "an offset with a stale epoch",
                request(otherDb).setEpoch(epoch - 1));
        require(fenced.getEpoch() == epoch, "a FENCED result does not give the cell's epoch");

        expect(
                Outcome.OUTCOME_VALID,
                "a validate-only offset",
                request(otherDb).setEpoch(epoch + 1).setValidateOnly(true));
        require(epoch() == epoch, "a validate-only request raised the epoch");

        List<Integer> allowedDb = subject.capabilities.getAllowedOffsetsDbList();
        expect(
                Outcome.OUTCOME_NOT_ALLOWED,
                "an offset above the highest",
                request(Collections.max(allowedDb) + 1).setValidateOnly(true));

        SetOffsetsRequest.Builder unexpected = request(otherDb);
        unexpected.getSetpointsBuilder(0).setExpectedOffsetDb(original.getOffsetDb() + 2);
        SetpointResult conflict = expect(Outcome.OUTCOME_CONFLICT, "a wrong expected offset", unexpected);
        require(
                conflict.hasActualOffsetDb() && conflict.getActualOffsetDb() == original.getOffsetDb(),
                "a CONFLICT result does not give the offset in force");

        SetOffsetsRequest.Builder unknown = request(otherDb).setValidateOnly(true);
        unknown.getSetpointsBuilder(0).setNeighbourId(Subject.UNKNOWN_CELL_ID);
        expect(Outcome.OUTCOME_UNKNOWN_CELL, "an offset of no relation", unknown);

        SetOffsetsRequest.Builder absent = request(otherDb).setValidateOnly(true);
        absent.getSetpointsBuilder(0).clearOffsetDb();
        Subject.expectError(Status.Code.INVALID_ARGUMENT, "a setpoint without an offset", () -> send(absent));
        return "stale, unexpected, unknown and out-of-range offsets are refused";
    }

    private String writeOnce() {
        restore();
        SetOffsetsRequest.Builder request = request(otherDb);
        SetpointResult first = write(request);
        restore();
        SetpointResult second = send(request);
        require(isSettledAt(original.getOffsetDb()), "a repeated request changed the offset");
        require(second.equals(first), "a repeated request gave another result: " + Subject.describe(second));
        return name(original) + " went to " + otherDb + " dB, and a repeated request was not carried out";
    }

    private String restoreOrSayHow() {
        return Judgement.restoring(name(original) + " back to " + original.getOffsetDb() + " dB", this::restore);
    }

    private void restore() {
        if (inFlight || !isSettledAt(original.getOffsetDb())) {
            write(request(original.getOffsetDb()));
        }
    }

    private SetpointResult write(SetOffsetsRequest.Builder request) {
        int offsetDb = request.getSetpoints(0).getOffsetDb();
        inFlight = true;
        SetpointResult result = send(request);
        new Landing(subject, patience).await(result, offsetDb + " dB", () -> isSettledAt(offsetDb));
        inFlight = false;
        return result;
    }

    /** Sends a request that must have this outcome, and change nothing. */
    private SetpointResult expect(Outcome outcome, String what, SetOffsetsRequest.Builder request) {
        SetpointResult result = send(request);
        require(result.getOutcome() == outcome, what + " gave " + Subject.describe(result) + ", not " + outcome);
        require(isSettledAt(original.getOffsetDb()), what + " changed the offset");
        return result;
    }

    private SetpointResult send(SetOffsetsRequest.Builder request) {
        SetOffsetsResponse response = subject.stub().setOffsets(request.build());
        require(response.hasAdapterTime(), "SetOffsets gave no adapter_time");
        require(
                response.getResultsCount() == 1
                        && response.getResults(0).getCellId().equals(original.getCellId())
                        && response.getResults(0)
                                .getNeighbourId()
                                .equals(request.getSetpoints(0).getNeighbourId()),
                "SetOffsets did not give one result that names the setpoint's cell and neighbour");
        return response.getResults(0);
    }

    /** A request that is sound in every way: it expects the offset in force, and has the cell's epoch. */
    private SetOffsetsRequest.Builder request(int offsetDb) {
        return SetOffsetsRequest.newBuilder()
                .setRequestId("conformance-" + UUID.randomUUID())
                .setEpoch(epoch())
                .addSetpoints(OffsetSetpoint.newBuilder()
                        .setCellId(original.getCellId())
                        .setNeighbourId(original.getNeighbourId())
                        .setOffsetDb(offsetDb)
                        .setExpectedOffsetDb(present().getOffsetDb()));
    }

    private long epoch() {
        return subject.read(original.getCellId()).getEpoch();
    }

    private boolean isSettledAt(int offsetDb) {
        Relation now = present();
        return now.getOffsetDb() == offsetDb && !now.hasPendingOffsetDb();
    }

    private Relation present() {
        return read(List.of(original.getCellId())).stream()
                .filter(relation -> relation.getCellId().equals(original.getCellId()))
                .filter(relation ->
                        relation.getNeighbourId().equals(original.getNeighbourId()) && relation.hasOffsetDb())
                .findFirst()
                .orElseThrow(
                        () -> new Judgement(Finding.Verdict.FAIL, "no offset was read back for " + name(original)));
    }

    private List<Relation> read(List<String> cellIds) {
        List<Relation> found = new ArrayList<>();
        ReadRelationsRequest request =
                ReadRelationsRequest.newBuilder().addAllCellIds(cellIds).build();
        Subject.drain(() -> subject.stub().readRelations(request), chunk -> {
            require(chunk.hasAdapterTime(), "ReadRelations gave no adapter_time");
            found.addAll(chunk.getRelationsList());
        });
        return found;
    }

    private static String name(Relation relation) {
        return "the relation from " + quoted(relation.getCellId()) + " to \"" + relation.getNeighbourId() + "\"";
    }
}

package dev.plateau.adapter.sdk;

import com.google.protobuf.Timestamp;
import dev.plateau.adapter.sdk.WriteRequest.Address;
import dev.plateau.adapter.sdk.WriteRequest.Header;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.FenceCellsResponse;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Context;
import io.grpc.Status;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a request through the steps that the contract lists under {@code Outcome}. */
final class SetpointWriter {
    record Answer(List<SetpointResult> results, Timestamp time) {}

    private final Ran ran;
    private final Epochs epochs;
    private final CellLocks locks = new CellLocks();
    private final AnsweredRequests answered = new AnsweredRequests();

    SetpointWriter(Ran ran, Epochs epochs) {
        this.ran = ran;
        this.epochs = epochs;
    }

    FenceCellsResponse fence(FenceCellsRequest request) throws IOException, InterruptedException {
        List<String> cellIds = new CheckedCells(ran).known(request.getCellIdsList());
        locks.acquire(cellIds);
        try {
            epochs.raise(cellIds, request.getEpoch());
            long highest = cellIds.stream().mapToLong(epochs::of).max().orElse(0);
            return FenceCellsResponse.newBuilder().setHighestEpoch(highest).build();
        } finally {
            locks.release(cellIds);
        }
    }

    Answer set(WriteRequest request) throws IOException, InterruptedException {
        List<String> cellIds =
                request.addresses().stream().map(Address::cellId).distinct().toList();
        if (request.header().validateOnly()) {
            return carryOut(request, cellIds);
        }
        locks.acquire(cellIds);
        try {
            Optional<Answer> earlier = answered.recall(request.header());
            if (earlier.isPresent()) {
                return earlier.get();
            }
            Answer answer = carryOut(request, cellIds);
            answered.remember(request.header(), answer);
            return answer;
        } finally {
            locks.release(cellIds);
        }
    }

    private Answer carryOut(WriteRequest request, List<String> cellIds) throws IOException {
        Header header = request.header();
        CheckedCells cells = new CheckedCells(ran);
        List<String> known = cells.known(cellIds);
        if (!header.validateOnly()) {
            epochs.raise(known, header.epoch());
        }
        Map<Address, SetpointResult.Builder> judged = request.judge(cells, known);

        Map<Address, SetpointResult> results = new HashMap<>();
        Set<Address> toWrite = new HashSet<>();
        for (Address address : request.addresses()) {
            refusal(header, address, cells)
                    .or(() -> verdict(header, address, judged.get(address)))
                    .ifPresentOrElse(result -> results.put(address, result.build()), () -> toWrite.add(address));
        }
        write(request, toWrite).forEach(result -> results.putIfAbsent(Address.of(result), result));
        return new Answer(
                request.addresses().stream()
                        .map(address -> results.containsKey(address)
                                ? results.get(address)
                                : address.result(Outcome.OUTCOME_FAILED, "the network gave no result")
                                        .build())
                        .toList(),
                WireTime.timestamp(ran.now()));
    }

    /** Steps 1 and 2. */
    private Optional<SetpointResult.Builder> refusal(Header header, Address address, CheckedCells cells) {
        if (cells.find(address.cellId()).isEmpty()) {
            return Optional.of(address.result(Outcome.OUTCOME_UNKNOWN_CELL, "not in the inventory"));
        }
        long epoch = epochs.of(address.cellId());
        return header.epoch() < epoch
                ? Optional.of(address.result(Outcome.OUTCOME_FENCED, "taken over with epoch " + epoch)
                        .setEpoch(epoch))
                : Optional.empty();
    }

    /** What steps 3 to 6 gave, and step 7. */
    private static Optional<SetpointResult.Builder> verdict(
            Header header, Address address, SetpointResult.@Nullable Builder judged) {
        boolean sound = judged == null || judged.getOutcome() == Outcome.OUTCOME_APPLIED;
        return header.validateOnly() && sound
                ? Optional.of(address.result(Outcome.OUTCOME_VALID, ""))
                : Optional.ofNullable(judged);
    }

    private List<SetpointResult> write(WriteRequest request, Set<Address> addresses) throws IOException {
        if (addresses.isEmpty()) {
            return List.of();
        }
        // A client that has given up may already have read back; a write now would land behind its back.
        if (Context.current().isCancelled()) {
            throw Status.CANCELLED.asRuntimeException();
        }
        return request.write(ran, addresses);
    }
}

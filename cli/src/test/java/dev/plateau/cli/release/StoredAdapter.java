package dev.plateau.cli.release;

import dev.plateau.adapter.o1.O1Adapter;
import dev.plateau.proto.AdapterChannels;
import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadPowersRequest;
import dev.plateau.ran.v1.ReadRelationsRequest;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The O1 adapter on a copy of the release's folder: settings, exports and state. */
final class StoredAdapter implements AutoCloseable {
    private final O1Adapter adapter;
    private final ManagedChannel channel;
    private final boolean hasOffsets;

    StoredAdapter(Path settings) throws IOException {
        adapter = O1Adapter.start(settings);
        channel = AdapterChannels.plaintext(adapter.address());
        hasOffsets = Files.readString(settings).contains("offsets:");
    }

    static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file).toString()));
            }
        }
        return to;
    }

    /** Each cell's power, pending power and epoch, and the offsets that are set or pending. */
    Pins readings() {
        Pins pins = new Pins();
        stub().readPowers(ReadPowersRequest.getDefaultInstance())
                .forEachRemaining(chunk -> chunk.getReadingsList()
                        .forEach(reading -> pins.add(String.format(
                                Locale.ROOT,
                                "%s at %.3f, pending %s, epoch %d",
                                reading.getCellId(),
                                reading.getPowerDbm(),
                                reading.hasPendingPowerDbm() ? (float) reading.getPendingPowerDbm() : "none",
                                reading.getEpoch()))));
        if (hasOffsets) {
            stub().readRelations(ReadRelationsRequest.getDefaultInstance())
                    .forEachRemaining(chunk -> chunk.getRelationsList().stream()
                            .filter(relation -> relation.getOffsetDb() != 0 || relation.hasPendingOffsetDb())
                            .forEach(relation -> pins.add("%s to %s at %d, pending %s"
                                    .formatted(
                                            relation.getCellId(),
                                            relation.getNeighbourId(),
                                            relation.getOffsetDb(),
                                            relation.hasPendingOffsetDb() ? relation.getPendingOffsetDb() : "none"))));
        }
        return pins;
    }

    Outcome set(String cell, double fromDbm, double toDbm, long epoch) {
        return stub().setPowers(SetPowersRequest.newBuilder()
                        .setRequestId(UUID.randomUUID().toString())
                        .setEpoch(epoch)
                        .addSetpoints(Setpoint.newBuilder()
                                .setCellId(cell)
                                .setExpectedPowerDbm(fromDbm)
                                .setPowerDbm(toDbm))
                        .build())
                .getResults(0)
                .getOutcome();
    }

    Outcome setOffset(String cell, String neighbour, int fromDb, int toDb, long epoch) {
        return stub().setOffsets(SetOffsetsRequest.newBuilder()
                        .setRequestId(UUID.randomUUID().toString())
                        .setEpoch(epoch)
                        .addSetpoints(OffsetSetpoint.newBuilder()
                                .setCellId(cell)
                                .setNeighbourId(neighbour)
                                .setExpectedOffsetDb(fromDb)
                                .setOffsetDb(toDb))
                        .build())
                .getResults(0)
                .getOutcome();
    }

    private RanAdapterGrpc.RanAdapterBlockingStub stub() {
        return RanAdapterGrpc.newBlockingStub(channel).withDeadlineAfter(1, TimeUnit.MINUTES);
    }

    @Override
    public void close() {
        channel.shutdownNow();
        adapter.close();
    }
}

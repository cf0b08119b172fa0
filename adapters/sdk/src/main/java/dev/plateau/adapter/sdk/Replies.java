package dev.plateau.adapter.sdk;

import com.google.protobuf.MessageLite;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.function.Function;

/** One call's way back to its client. Sending blocks while the client is behind, so that memory stays bounded. */
final class Replies<T> {
    private static final int CHUNK_BYTES = 256 << 10;
    private static final int QUEUED_BYTES = 2 << 20;

    private final ServerCallStreamObserver<T> call;

    /** Must be made on the thread that gRPC called, and used on another, or it would never hear of progress. */
    Replies(StreamObserver<T> observer) {
        call = (ServerCallStreamObserver<T>) observer;
        call.setOnReadyThreshold(QUEUED_BYTES);
        call.setOnReadyHandler(this::wake);
        call.setOnCancelHandler(this::wake);
    }

    void send(T message) {
        awaitRoom();
        call.onNext(message);
    }

    /** Sends the items in as many messages as their size needs, and in one if there are none. */
    <I extends MessageLite> void sendInChunks(List<I> items, Function<List<I>, T> toMessage) {
        int from = 0;
        do {
            int to = from;
            for (int bytes = 0; to < items.size() && bytes < CHUNK_BYTES; to++) {
                bytes += items.get(to).getSerializedSize();
            }
            send(toMessage.apply(items.subList(from, to)));
            from = to;
        } while (from < items.size());
    }

    void finish() {
        call.onCompleted();
    }

    void fail(Status status) {
        call.onError(status.asRuntimeException());
    }

    private synchronized void awaitRoom() {
        try {
            while (!call.isCancelled()) {
                if (call.isReady()) {
                    return;
                }
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw Status.CANCELLED.asRuntimeException();
    }

    private synchronized void wake() {
        notifyAll();
    }
}

package dev.plateau.adapter.sdk;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.plateau.proto.AdapterChannels;
import dev.plateau.ran.v1.RanAdapterGrpc;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A running server and a client's channel to it. */
record Connection(AdapterServer server, ManagedChannel channel) implements AutoCloseable {
    static Connection to(AdapterServer.Builder builder) throws IOException {
        AdapterServer server = builder.start();
        return new Connection(server, AdapterChannels.plaintext(server.address()));
    }

    static void assertEndsWith(Status.Code code, String words, ThrowingCallable call) {
        assertThatExceptionOfType(StatusRuntimeException.class)
                .isThrownBy(call)
                .withMessageStartingWith(code.name())
                .withMessageContaining(words);
    }

    RanAdapterGrpc.RanAdapterBlockingStub stub() {
        return RanAdapterGrpc.newBlockingStub(channel).withDeadlineAfter(Duration.ofMinutes(1));
    }

    @Override
    public void close() {
        channel.shutdownNow();
        server.close();
    }
}

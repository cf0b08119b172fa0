package dev.plateau.controller.ran;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.config.Config;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetOffsetsResponse;
import dev.plateau.ran.v1.SetParameterRequest;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AdapterClientTest {
    @Test
    void anAnswerWithTooFewResultsBreaksTheContractForOffsetsToo() throws IOException {
        Server terse = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(new RanAdapterGrpc.RanAdapterImplBase() {
                    @Override
                    public void setOffsets(SetOffsetsRequest request, StreamObserver<SetOffsetsResponse> answer) {
                        answer.onNext(SetOffsetsResponse.getDefaultInstance());
                        answer.onCompleted();
                    }
                })
                .build()
                .start();
        Config config = Config.of(
                Map.of(
                        "adapters",
                        Map.of("ran", Map.of("address", "127.0.0.1:" + terse.getPort())),
                        "domains",
                        Map.of("city", Map.of())),
                Path.of(""));
        SetParameterRequest.Builder request = SetParameterRequest.newBuilder().setParameter("offset");
        request.addSetpointsBuilder()
                .setCellId("A")
                .setNeighbourId("B")
                .setValue(1)
                .setExpectedValue(0);

        try (Channels channels = new Channels()) {
            channels.prepare(config).run();
            AdapterClient client = channels.clientsFor(config, config.domains().get(0), Clock.systemUTC())
                    .all()
                    .get(0);

            assertThatThrownBy(() -> client.set(request.build())).hasMessageContaining("0 results for 1 setpoints");
        } finally {
            terse.shutdownNow();
        }
    }
}

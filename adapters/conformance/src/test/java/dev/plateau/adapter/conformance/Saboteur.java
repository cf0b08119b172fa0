package dev.plateau.adapter.conformance;

import dev.plateau.proto.AdapterChannels;
import dev.plateau.ran.v1.RanAdapterGrpc;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.HandlerRegistry;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerMethodDefinition;
import io.grpc.Status;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A server in front of a sound adapter that alters what passes, so as to break exactly one rule of the contract. */
final class Saboteur implements AutoCloseable {
    /** Alters messages and statuses in either direction, or hides services. */
    record Defect(UnaryOperator<Object> alteration, String hiddenServicePrefix) {
        static <M> Defect altering(Class<M> type, UnaryOperator<M> change) {
            return new Defect(value -> type.isInstance(value) ? change.apply(type.cast(value)) : value, "none");
        }

        static Defect hiding(String servicePrefix) {
            return new Defect(value -> value, servicePrefix);
        }

        @SuppressWarnings("unchecked")
        <M> M alter(M value) {
            return (M) alteration.apply(value);
        }
    }

    private final ManagedChannel upstream;
    private final Defect defect;
    private final Server server;

    Saboteur(String soundAddress, Defect defect) throws IOException {
        this.upstream = AdapterChannels.plaintext(soundAddress);
        this.defect = defect;
        server = NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
                .fallbackHandlerRegistry(new HandlerRegistry() {
                    @Override
                    public ServerMethodDefinition<?, ?> lookupMethod(String name, String authority) {
                        return name.startsWith(defect.hiddenServicePrefix()) ? null : forwarded(name);
                    }
                })
                .build()
                .start();
    }

    String address() {
        return "127.0.0.1:" + server.getPort();
    }

    @Override
    public void close() {
        server.shutdownNow();
        upstream.shutdownNow();
    }

    private ServerMethodDefinition<?, ?> forwarded(String name) {
        return Stream.of(
                        RanAdapterGrpc.getServiceDescriptor(),
                        HealthGrpc.getServiceDescriptor(),
                        ServerReflectionGrpc.getServiceDescriptor())
                .flatMap(service -> service.getMethods().stream())
                .filter(method -> method.getFullMethodName().equals(name))
                .<ServerMethodDefinition<?, ?>>map(this::forwarded)
                .findFirst()
                .orElse(null);
    }

    private <Q, R> ServerMethodDefinition<Q, R> forwarded(MethodDescriptor<Q, R> method) {
        return ServerMethodDefinition.create(method, (incoming, headers) -> {
            ClientCall<Q, R> outgoing = upstream.newCall(method, CallOptions.DEFAULT);
            incoming.sendHeaders(new Metadata());
            outgoing.start(
                    new ClientCall.Listener<R>() {
                        @Override
                        public void onMessage(R reply) {
                            incoming.sendMessage(defect.alter(reply));
                        }

                        @Override
                        public void onClose(Status status, Metadata trailers) {
                            incoming.close(defect.alter(status), new Metadata());
                        }
                    },
                    new Metadata());
            outgoing.request(Integer.MAX_VALUE);
            incoming.request(1);
            return new ServerCall.Listener<Q>() {
                @Override
                public void onMessage(Q request) {
                    outgoing.sendMessage(defect.alter(request));
                    outgoing.halfClose();
                }
            };
        });
    }
}

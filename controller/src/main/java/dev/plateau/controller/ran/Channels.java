package dev.plateau.controller.ran;

import dev.plateau.controller.config.AdapterConfig;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.ConfigException;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.TlsFiles;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** One channel to each adapter, shared by the domains. Each connects when first used, and reconnects with back-off. */
public final class Channels implements AutoCloseable {
    private final Map<String, AdapterConfig> configs = new HashMap<>();
    private final Map<String, ManagedChannel> channels = new HashMap<>();

    /** Throws a {@link ConfigException} if an adapter's TLS files cannot be used. */
    public Channels(Config config) {
        for (AdapterConfig adapter : config.adapters()) {
            configs.put(adapter.name(), adapter);
            TlsFiles tls = adapter.tls();
            try {
                channels.put(
                        adapter.name(),
                        tls == null
                                ? AdapterChannels.plaintext(adapter.address())
                                : AdapterChannels.tls(adapter.address(), tls));
            } catch (IOException | IllegalArgumentException e) {
                close();
                throw config.error("adapters." + adapter.name() + ".tls", String.valueOf(e.getMessage()));
            }
        }
    }

    /** New clients, so that each domain sees the health of its own calls. */
    public Adapters clientsFor(DomainConfig domain, Clock clock) {
        return new Adapters(domain.adapters().stream()
                .map(name -> new AdapterClient(
                        Objects.requireNonNull(configs.get(name)), Objects.requireNonNull(channels.get(name)), clock))
                .toList());
    }

    /** Cancels the calls in flight. */
    @Override
    public void close() {
        channels.values().forEach(ManagedChannel::shutdownNow);
    }
}

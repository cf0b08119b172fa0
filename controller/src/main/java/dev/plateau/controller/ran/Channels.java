package dev.plateau.controller.ran;

import dev.plateau.config.ConfigException;
import dev.plateau.controller.config.AdapterConfig;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.proto.AdapterChannels;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** One channel to each adapter, shared by the domains. Each connects when first used, and reconnects by itself. */
public final class Channels implements AutoCloseable {
    private volatile Map<String, ManagedChannel> byAdapter = Map.of();
    private final List<ManagedChannel> retired = new ArrayList<>();

    /**
     * Reads the adapters' TLS files, and returns the action that puts new channels in place. Calls in flight finish on
     * the old ones.
     *
     * @throws ConfigException if a file cannot be used
     */
    public Runnable prepare(Config config) {
        open(config).values().forEach(ManagedChannel::shutdownNow);
        return () -> replace(open(config));
    }

    /** New clients, so that each domain sees the health of its own calls. */
    public Adapters clientsFor(Config config, DomainConfig domain, Clock clock) {
        Map<String, AdapterConfig> configs =
                config.adapters().stream().collect(Collectors.toMap(AdapterConfig::name, adapter -> adapter));
        return new Adapters(domain.adapters().stream()
                .map(name -> new AdapterClient(Objects.requireNonNull(configs.get(name)), () -> channelTo(name), clock))
                .toList());
    }

    /** Cancels the calls in flight. */
    @Override
    public synchronized void close() {
        retired.forEach(ManagedChannel::shutdownNow);
        byAdapter.values().forEach(ManagedChannel::shutdownNow);
    }

    private ManagedChannel channelTo(String adapter) {
        ManagedChannel channel = byAdapter.get(adapter);
        if (channel == null) {
            throw new AdapterException(adapter, "it has left the configuration", false);
        }
        return channel;
    }

    private synchronized void replace(Map<String, ManagedChannel> channels) {
        // A domain may have just picked a channel up. So the old ones go idle now, and are shut down the next time.
        retired.forEach(ManagedChannel::shutdown);
        retired.clear();
        retired.addAll(byAdapter.values());
        byAdapter = channels;
        retired.forEach(ManagedChannel::enterIdle);
    }

    private static Map<String, ManagedChannel> open(Config config) {
        Map<String, ManagedChannel> channels = new HashMap<>();
        for (AdapterConfig adapter : config.adapters()) {
            try {
                channels.put(
                        adapter.name(), AdapterChannels.open(adapter.address(), adapter.tls(), adapter.tokenFile()));
            } catch (IOException | IllegalArgumentException e) {
                channels.values().forEach(ManagedChannel::shutdownNow);
                String problem = String.valueOf(e.getMessage());
                String key = problem.startsWith(adapter.tokenFile() + ":") ? ".token_file" : ".tls";
                throw config.error("adapters." + adapter.name() + key, problem);
            }
        }
        return channels;
    }
}

package dev.plateau.controller.config;

import dev.plateau.config.BadKey;
import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.TlsFiles;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to reach one adapter.
 *
 * @param timeout the deadline of each call, a whole stream of measurements included
 * @param tls null for plaintext
 * @param tokenFile null if the adapter needs no token, or leaves one for this user
 */
public record AdapterConfig(
        String name,
        String address,
        Duration timeout,
        @Nullable TlsFiles tls,
        @Nullable Path tokenFile) {

    record Keys(
            @Nullable String address,
            Duration timeout,
            @Nullable TlsKeys tls,
            @Nullable Path tokenFile,
            boolean insecure) {
        AdapterConfig toConfig(String name) {
            String target = BadKey.required(address, "address", "localhost:50051");
            boolean loopback;
            try {
                loopback = AdapterChannels.isLoopback(target);
            } catch (IllegalArgumentException e) {
                throw new BadKey("address", String.valueOf(e.getMessage()));
            }
            if (!insecure && tls == null && !loopback) {
                throw new BadKey(
                        "address",
                        "is not on this machine, so add a tls section, or \"insecure: true\" to send in plaintext");
            }
            return new AdapterConfig(
                    name,
                    target,
                    timeout,
                    tls == null ? null : new TlsFiles(tls.caFile, tls.certFile, tls.keyFile),
                    tokenFile);
        }
    }

    record TlsKeys(
            @Nullable Path caFile,
            @Nullable Path certFile,
            @Nullable Path keyFile) {
        TlsKeys {
            if ((certFile == null) != (keyFile == null)) {
                throw new BadKey(
                        certFile == null ? "cert_file" : "key_file",
                        "is missing; mutual TLS needs both cert_file and key_file");
            }
        }
    }
}

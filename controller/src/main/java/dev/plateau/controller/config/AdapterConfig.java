package dev.plateau.controller.config;

import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.TlsFiles;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to reach one adapter.
 *
 * @param timeout the deadline of each call, a whole stream of measurements included
 * @param tls null for plaintext
 */
public record AdapterConfig(
        String name,
        String address,
        Duration timeout,
        @Nullable TlsFiles tls) {
    static AdapterConfig read(String name, Section section) {
        section.allow("address", "timeout", "tls", "insecure");
        String address = section.requiredText("address", "localhost:50051");
        boolean loopback;
        try {
            loopback = AdapterChannels.isLoopback(address);
        } catch (IllegalArgumentException e) {
            throw section.error("address", String.valueOf(e.getMessage()));
        }
        boolean secured = section.keys().contains("tls");
        if (!section.flag("insecure", false) && !secured && !loopback) {
            throw section.error(
                    "address",
                    "is not on this machine, so add a tls section, or \"insecure: true\" to send in plaintext");
        }
        Duration timeout = section.duration("timeout", Duration.ofSeconds(60));
        return new AdapterConfig(name, address, timeout, secured ? tls(section.section("tls")) : null);
    }

    private static TlsFiles tls(Section section) {
        section.allow("ca_file", "cert_file", "key_file");
        if (section.has("cert_file") != section.has("key_file")) {
            throw section.error(
                    section.has("cert_file") ? "key_file" : "cert_file",
                    "is missing; mutual TLS needs both cert_file and key_file");
        }
        return new TlsFiles(
                section.file("ca_file").orElse(null),
                section.file("cert_file").orElse(null),
                section.file("key_file").orElse(null));
    }
}

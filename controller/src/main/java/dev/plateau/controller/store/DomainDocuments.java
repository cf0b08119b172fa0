package dev.plateau.controller.store;

import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.Sightings;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The values of which a domain has one each, stored whole. */
public final class DomainDocuments {
    private final Handle handle;
    private final String domain;

    DomainDocuments(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    public LoopProgress progress() {
        return get("progress")
                .map(content -> Cbor.decode(content, LoopProgress.class))
                .orElse(LoopProgress.START);
    }

    /** The time by which the domain's calendar and audit record go. */
    public Instant now(Clock controller) {
        return Objects.requireNonNullElseGet(progress().simulatedTime(), controller::instant);
    }

    public void saveProgress(LoopProgress progress) {
        put("progress", Cbor.encode(progress));
    }

    /** What calibration and verification remember of earlier periods. */
    public Optional<byte[]> memory() {
        return get("memories");
    }

    public void saveMemory(byte[] memory) {
        put("memories", memory);
    }

    /** The same, decoded. */
    public DomainMemory remembered() {
        return StoredMemory.decode(memory().orElse(new byte[0]));
    }

    public Sightings sightings() {
        return get("sightings")
                .map(content -> Cbor.decode(content, Sightings.class))
                .orElse(Sightings.NONE);
    }

    /** Writes nothing if they are as they were. */
    public void saveSightings(Sightings sightings) {
        if (!sightings.equals(sightings())) {
            put("sightings", Cbor.encode(sightings));
        }
    }

    private Optional<byte[]> get(String table) {
        return handle.select("SELECT content FROM " + table + " WHERE domain = ?", domain)
                .mapTo(byte[].class)
                .findOne();
    }

    private void put(String table, byte[] content) {
        handle.execute(
                "INSERT INTO " + table + " (domain, content) VALUES (?, ?)"
                        + " ON CONFLICT (domain) DO UPDATE SET content = excluded.content",
                domain,
                content);
    }
}

package dev.plateau.controller.store;

import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.Sightings;
import dev.plateau.plugin.Place;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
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

    private record Places(Map<String, Place> byCell) {}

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

    public Map<String, Place> places() {
        return get("places")
                .map(content -> Cbor.decode(content, Places.class).byCell())
                .orElse(Map.of());
    }

    public void savePlaces(Map<String, Place> byCell) {
        put("places", Cbor.encode(new Places(byCell)));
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

package dev.plateau.controller.store;

import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The values of which a domain has one each, stored whole. */
public final class Documents {
    private final Handle handle;
    private final String domain;

    Documents(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    private record Places(Map<String, Place> byCell) {}

    public Progress progress() {
        return get("progress")
                .map(content -> Cbor.decode(content, Progress.class))
                .orElse(Progress.START);
    }

    public void saveProgress(Progress progress) {
        put("progress", Cbor.encode(progress));
    }

    /** What calibration and verification remember of earlier periods. */
    public Optional<byte[]> memory() {
        return get("memories");
    }

    public void saveMemory(byte[] memory) {
        put("memories", memory);
    }

    public Map<String, Place> places() {
        return get("places")
                .map(content -> Cbor.decode(content, Places.class).byCell())
                .orElse(Map.of());
    }

    public void savePlaces(Map<String, Place> byCell) {
        put("places", Cbor.encode(new Places(byCell)));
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

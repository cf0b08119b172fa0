package dev.plateau.controller.store;

import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainMemory;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link DomainMemory} as the store has it. */
public record StoredMemory(
        byte[] calibration, CellColumns vitals, @Nullable List<String> offAir, StoredWeek week, Course course) {

    public static byte[] encode(DomainMemory memory) {
        return Cbor.encode(new StoredMemory(
                memory.calibration(),
                CellColumns.of(memory.cells()),
                memory.offAir(),
                StoredWeek.of(memory.week()),
                memory.course()));
    }

    /** No bytes are an empty memory. */
    public static DomainMemory decode(byte[] content) {
        if (content.length == 0) {
            return DomainMemory.EMPTY;
        }
        StoredMemory stored = Cbor.decode(content, StoredMemory.class);
        return new DomainMemory(
                stored.calibration,
                stored.vitals.entries(),
                Objects.requireNonNullElse(stored.offAir, List.of()),
                stored.week.week(),
                stored.course);
    }
}

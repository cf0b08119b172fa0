package dev.plateau.controller.store;

import dev.plateau.controller.domain.WeekMemory;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A {@link WeekMemory} as the store has it. Its links are most of it, and are far quicker to read as plain bytes. */
record StoredWeek(
        WeekMemory withoutLinks,
        byte[] linkCells,
        byte[] linkGains,
        byte @Nullable [] linkMarginsDb,
        byte @Nullable [] linkUnderAxesDeg) {
    private static final float[] NONE = {};

    static StoredWeek of(WeekMemory week) {
        ByteBuffer cells = ByteBuffer.allocate(Integer.BYTES * week.linkCells().length);
        cells.asIntBuffer().put(week.linkCells());
        return new StoredWeek(
                withLinks(week, new int[0], NONE, NONE, NONE),
                cells.array(),
                bytes(week.linkGains()),
                bytes(week.linkMarginsDb()),
                bytes(week.linkUnderAxesDeg()));
    }

    WeekMemory week() {
        int[] cells = new int[linkCells.length / Integer.BYTES];
        ByteBuffer.wrap(linkCells).asIntBuffer().get(cells);
        return withLinks(withoutLinks, cells, floats(linkGains), floats(linkMarginsDb), floats(linkUnderAxesDeg));
    }

    private static byte[] bytes(float[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
        bytes.asFloatBuffer().put(values);
        return bytes.array();
    }

    private static float[] floats(byte @Nullable [] bytes) {
        if (bytes == null) {
            return NONE;
        }
        float[] values = new float[bytes.length / Float.BYTES];
        ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
        return values;
    }

    private static WeekMemory withLinks(
            WeekMemory week, int[] cells, float[] gains, float[] marginsDb, float[] underAxesDeg) {
        return new WeekMemory(
                week.names(),
                week.usualLogKbps(),
                week.hoursSeen(),
                week.linkCounts(),
                week.weights(),
                week.stays(),
                cells,
                gains,
                marginsDb,
                underAxesDeg);
    }
}

package dev.plateau.controller.store;

import dev.plateau.controller.domain.WeekMemory;
import java.nio.ByteBuffer;

/** A {@link WeekMemory} as the store has it. Its links are most of it, and are far quicker to read as plain bytes. */
record StoredWeek(WeekMemory withoutLinks, byte[] linkCells, byte[] linkGains) {
    static StoredWeek of(WeekMemory week) {
        ByteBuffer cells = ByteBuffer.allocate(Integer.BYTES * week.linkCells().length);
        ByteBuffer gains = ByteBuffer.allocate(Float.BYTES * week.linkGains().length);
        cells.asIntBuffer().put(week.linkCells());
        gains.asFloatBuffer().put(week.linkGains());
        return new StoredWeek(withLinks(week, new int[0], new float[0]), cells.array(), gains.array());
    }

    WeekMemory week() {
        int[] cells = new int[linkCells.length / Integer.BYTES];
        float[] gains = new float[linkGains.length / Float.BYTES];
        ByteBuffer.wrap(linkCells).asIntBuffer().get(cells);
        ByteBuffer.wrap(linkGains).asFloatBuffer().get(gains);
        return withLinks(withoutLinks, cells, gains);
    }

    private static WeekMemory withLinks(WeekMemory week, int[] cells, float[] gains) {
        return new WeekMemory(
                week.names(),
                week.usualLogKbps(),
                week.hoursSeen(),
                week.linkCounts(),
                week.weights(),
                week.stays(),
                cells,
                gains);
    }
}

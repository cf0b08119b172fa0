package dev.plateau.model.kernel;

/** All three sums of a row in double precision, for powers and loads beyond the range of single precision. */
final class WideSweep extends LoadSweep {
    private final Runnable[] stages = {this::gatherColumns, this::listen, this::listenToTail, this::sum};

    WideSweep(RowSums row) {
        super(row);
    }

    @Override
    Runnable[] stages() {
        return stages;
    }

    private void sum() {
        int link = 0;
        for (int sample = 0; sample < block.size; sample++) {
            double sinr = row.powerMw * block.floats[block.servingAt + sample] / heardMw[sample];
            double rate = Math.log1p(sinr);
            double share = block.floats[block.demandAt + sample] / Math.min(rate, row.topNats);
            double pressure = share * sinr / ((1 + sinr) * rate * heardMw[sample]);
            pressure *= rate > row.topNats ? RowSums.PRESSURE_AT_TOP : 1;
            row.load += share;
            row.pressure += pressure;
            for (int column = 0, at = block.denseIndex(sample); column < block.columns; column++, at += Block.TILE) {
                row.gradient[block.ints[block.slotsAt + column]] += block.floats[at] * pressure;
            }
            for (; link < block.tailSize && Block.sampleOf(block.ints[block.tailLinksAt + link]) == sample; link++) {
                int slot = Block.slotOf(block.ints[block.tailLinksAt + link]);
                row.gradient[slot] += block.floats[block.tailGainsAt + link] * pressure;
            }
        }
    }
}

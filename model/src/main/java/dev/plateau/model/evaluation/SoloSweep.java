package dev.plateau.model.evaluation;

/** {@link LaneSweep} for a single period. With no lanes beside it, one running sum would wait on each addition. */
final class SoloSweep extends LaneSweep {
    SoloSweep(Assignment assignment, Lanes lanes) {
        super(assignment, lanes);
    }

    @Override
    float namedMw(int from, int to, int lane) {
        float[] radiatedMw = lanes.radiatedMw;
        float[] gains = assignment.gains.gains;
        int[] cells = table.linkCells;
        float odd = 0;
        float even = 0;
        int link = from;
        for (; link < to - 3; link += 4) {
            odd += radiatedMw[cells[link]] * gains[link] + radiatedMw[cells[link + 1]] * gains[link + 1];
            even += radiatedMw[cells[link + 2]] * gains[link + 2] + radiatedMw[cells[link + 3]] * gains[link + 3];
        }
        return odd + even + super.namedMw(link, to, lane);
    }
}

package dev.plateau.model.calibration;

/** Some cells, each with a weight. */
record WeightedCells(int[] cells, float[] weights) {
    int size() {
        return cells.length;
    }

    /** The weighted sum of these cells' entries in an array over the whole network. */
    double sum(double[] byCell) {
        double sum = 0;
        for (int entry = 0; entry < cells.length; entry++) {
            sum += weights[entry] * byCell[cells[entry]];
        }
        return sum;
    }
}

package dev.plateau.model.calibration;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;

/**
 * Near a border, noise makes many reports show a neighbour above the cell that serves them. Taken as they stand, such
 * users look costly where they are and cheap next door, so that moving any border promises a gain. Giving each of the two
 * cells the other's level leaves the spread of leads as it truly is.
 */
final class ReportNoise {
    /** About three times the noise in the difference of two readings. A greater lead is taken to be real. */
    private static final double MOST_NOISE = Decibels.toLinear(6);

    private ReportNoise() {}

    /** The network in which no serving cell trails a neighbour by what may be noise. Samples keep their order. */
    static Network mended(Network measured, int threads) {
        double[] levelsMw = new double[measured.cellCount()];
        for (int cell = 0; cell < levelsMw.length; cell++) {
            double referenceDbm = Decibels.referenceSignalDbm(
                    measured.cell(cell).powerDbm(), measured.cell(cell).prbs());
            levelsMw[cell] =
                    Decibels.toLinear(referenceDbm + measured.cell(cell).offsetDb());
        }
        Network.Builder builder = Network.builder(measured.cells())
                .noiseFigureDb(measured.noiseFigureDb())
                .threads(threads);
        SampleBatch batch = builder.newBatch();
        for (int cell = 0; cell < levelsMw.length; cell++) {
            measured.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                int strongest = 0;
                for (int link = 1; link < count; link++) {
                    if (gains[link] * levelsMw[cells[link]] > gains[strongest] * levelsMw[cells[strongest]]) {
                        strongest = link;
                    }
                }
                double lead = gains[strongest] * levelsMw[cells[strongest]] / (gains[0] * levelsMw[cells[0]]);
                if (strongest > 0 && lead <= MOST_NOISE) {
                    gains[0] = (float) (gains[0] * lead);
                    gains[strongest] = (float) (gains[strongest] / lead);
                }
                batch.add(demandKbps, cells, gains, 0, count);
            });
        }
        return builder.build().withRateCurve(measured.rateCurve());
    }
}

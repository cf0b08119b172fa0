package dev.plateau.bench.campaign;

import dev.plateau.bench.Scorecard;
import dev.plateau.model.Cell;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Stadium;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How well the stadium, known only by each user's eight strongest neighbours and its measured loads, predicts its true
 * loads after random cuts of up to 2 dB. Argument: the number of seeds (10).
 */
public final class CalibrationAccuracy {
    private static final int NEIGHBOURS = 8;
    private static final double DEEPEST_CUT_DB = 2;

    private CalibrationAccuracy() {}

    /** Root mean square errors in load: of the calibrated model before and after the cuts, and of two simpler guesses. */
    record Errors(double before, double after, double uncalibrated, double assumingNoChange) {}

    public static void main(String[] arguments) {
        Scorecard card = new Scorecard();
        List<Errors> all = new ArrayList<>();
        for (int seed = 1; seed <= Scorecard.seeds(arguments, 10); seed++) {
            all.add(measure(new Stadium().seed(seed).build(), seed));
            card.line("seed %d: %s", seed, all.get(seed - 1));
        }
        card.atMost(
                "worst error in the measured loads",
                all.stream().mapToDouble(Errors::before).max().orElseThrow(),
                1e-4);
        card.atMost(
                "worst error after the cuts",
                all.stream().mapToDouble(Errors::after).max().orElseThrow(),
                0.01);
        System.exit(card.exitCode());
    }

    static Errors measure(Network whole, long seed) {
        Simulator simulator = Simulator.builder(whole).build();
        double[] measured = simulator.truth().loads();
        Network reported = asReported(whole, measured);
        SplittableRandom random = new SplittableRandom(seed);
        for (int cell = 0; cell < measured.length; cell++) {
            simulator.setPower(cell, whole.cell(cell).powerDbm() - random.nextDouble(DEEPEST_CUT_DB));
        }
        double[] truth = simulator.truth().loads();
        LoadModel calibrated = LoadModel.of(Calibration.of(reported).network());
        return new Errors(
                rms(calibrated.loads(whole.powersDbm()).orElseThrow(), measured),
                rms(calibrated.loads(simulator.powersDbm()).orElseThrow(), truth),
                rms(LoadModel.of(reported).loads(simulator.powersDbm()).orElseThrow(), truth),
                rms(measured, truth));
    }

    private static Network asReported(Network whole, double[] loads) {
        List<Cell> cells = IntStream.range(0, loads.length)
                .mapToObj(cell ->
                        whole.cell(cell).toBuilder().measuredLoad(loads[cell]).build())
                .toList();
        Network.Builder builder = Network.builder(cells);
        SampleBatch batch = builder.newBatch();
        for (int cell = 0; cell < loads.length; cell++) {
            whole.forEachSample(cell, (demandKbps, heard, gains, count) -> {
                float[] sorted = Arrays.copyOfRange(gains, 1, count);
                Arrays.sort(sorted);
                float weakestKept = sorted[Math.max(0, sorted.length - NEIGHBOURS)];
                int kept = 1;
                for (int link = 1; link < count && kept <= NEIGHBOURS; link++) {
                    if (gains[link] >= weakestKept) {
                        heard[kept] = heard[link];
                        gains[kept++] = gains[link];
                    }
                }
                batch.add(demandKbps, heard, gains, 0, kept);
            });
        }
        return builder.build();
    }

    private static double rms(double[] predicted, double[] truth) {
        return Math.sqrt(IntStream.range(0, truth.length)
                .mapToDouble(cell -> Math.pow(predicted[cell] - truth[cell], 2))
                .average()
                .orElseThrow());
    }
}

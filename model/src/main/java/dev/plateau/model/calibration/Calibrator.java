package dev.plateau.model.calibration;

import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.RateCurve;
import dev.plateau.model.calibration.CellFit.Basis;
import dev.plateau.model.evaluation.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One run of the steps that {@link Calibration} lists. With every load measured they take two or three passes. */
final class Calibrator {
    /** Counters are coarse: a reading is good to about this, and a reading of 0 means less than this. */
    static final double LOAD_RESOLUTION = 0.005;

    /** Unmeasured loads settle to far finer than a counter, or are given up as having no finite value. */
    private static final int MOST_SETTLING_PASSES = 200;

    private static final double SETTLED = 1e-6;
    private static final double RUNAWAY_LOAD = 1e3;

    /** Full cells that hear each other could talk each other's loads up without end, on no measurement at all. */
    static final double MOST_FULL_RADIATION = 2;

    /** With fewer cells, two odd ones could set it. */
    private static final int FEWEST_FOR_A_MEDIAN = 5;

    private final CalibrationOptions options;

    /** Over that of the network's rate curve. */
    private final OptionalDouble knownEfficiency;

    private final double[] trafficScales;
    private final Network counted;
    private final double[] powersDbm;
    private final Basis[] bases;

    /** The load at which each cell radiates: measured where it was, and otherwise modelled. */
    private final double[] loads;

    Calibrator(Network measured, CalibrationOptions options) {
        this.options = options;
        knownEfficiency = options.linkEfficiency.stream()
                .map(efficiency -> efficiency / measured.rateCurve().efficiency())
                .findAny();
        trafficScales = CountedTraffic.scales(measured, options);
        counted = measured.withDemandScale(trafficScales);
        powersDbm = measured.powersDbm();
        bases = new Basis[measured.cellCount()];
        Arrays.setAll(bases, cell -> Basis.of(counted.cell(cell).measuredLoad(), counted.demandKbps(cell), options));
        loads = new double[bases.length];
        Arrays.setAll(loads, cell -> counted.cell(cell).measuredLoad().orElse(0));
    }

    Calibration run() {
        Fit fit = fit(settle(counted));
        if (Arrays.stream(bases).anyMatch(Calibrator::isModelled)) {
            // The first fit took those cells' loads from the reports alone.
            settle(withUsualCorrection(fit).network);
            fit = withUsualCorrection(fit(loadMap(counted)));
        }
        return anchor(fit, settle(fit.network));
    }

    /** Fits the shared terms, and then each cell's unreported interference. */
    private Fit fit(double[] reportedLoads) {
        Survey survey = new Survey(counted, loads, options.threads);
        Evidence[] evidence = new Evidence[bases.length];
        for (int cell = 0; cell < bases.length; cell++) {
            if (bases[cell] == Basis.FITTED && loads[cell] > 0) {
                double unsampledShare = Math.min(1, Math.abs(1 - 1 / trafficScales[cell]));
                double variance = unsampledShare * survey.excerpt(cell).samplingVariance()
                        + Math.pow(LOAD_RESOLUTION / loads[cell], 2);
                double logExcess = Math.log(loads[cell] / reportedLoads[cell]);
                evidence[cell] = new Evidence(survey.excerpt(cell), logExcess, variance, survey.unitMw(cell));
            }
        }
        SharedTerms shared =
                SharedTerms.fit(Arrays.stream(evidence).filter(Objects::nonNull).toList(), knownEfficiency);
        double[] unreportedMw = new double[bases.length];
        double[] unreportedShares = new double[bases.length];
        for (int cell = 0; cell < bases.length; cell++) {
            if (bases[cell] != Basis.NO_SAMPLES) {
                unreportedMw[cell] = evidence[cell] == null
                        ? shared.unnamedNeighbours() * survey.unitMw(cell)
                        : evidence[cell].unreportedMw(shared);
                unreportedShares[cell] = survey.excerpt(cell).unreportedShare(unreportedMw[cell]);
            }
        }
        // A poorer link acts as more demand, if the top rate is as much higher.
        RateCurve curve = counted.rateCurve();
        Network network = survey.withUnreported(unreportedMw).withDemandScale(1 / shared.linkEfficiency());
        if (Double.isFinite(curve.topBitsPerHz())) {
            network = network.withRateCurve(curve.withTopBitsPerHz(curve.topBitsPerHz() / shared.linkEfficiency()));
        }
        return new Fit(network, shared.linkEfficiency(), reportedLoads, unreportedShares);
    }

    /**
     * An efficiency that was given may leave all loads off by a common factor. A measured cell's own correction takes
     * that up. Full and unmeasured cells have none, so they take the median.
     */
    private Fit withUsualCorrection(Fit fit) {
        if (knownEfficiency.isEmpty()) {
            return fit;
        }
        double[] mapped = loadMap(fit.network);
        double[] corrections = IntStream.range(0, bases.length)
                .filter(cell -> bases[cell] == Basis.FITTED && loads[cell] > 0)
                .mapToDouble(cell -> loads[cell] / mapped[cell])
                .sorted()
                .toArray();
        double usual = corrections.length < FEWEST_FOR_A_MEDIAN ? 1 : corrections[corrections.length / 2];
        double[] scales = new double[bases.length];
        Arrays.setAll(scales, cell -> bases[cell] == Basis.FITTED ? 1 : usual);
        return new Fit(
                fit.network.withDemandScale(scales), fit.linkEfficiency, fit.reportedLoads, fit.unreportedShares);
    }

    /** Scales each measured cell's demand so that its load is a fixed point of the model. */
    private Calibration anchor(Fit fit, double[] fittedLoads) {
        boolean moved = false;
        for (int cell = 0; cell < bases.length; cell++) {
            if (bases[cell] == Basis.SATURATED && fittedLoads[cell] > loads[cell]) {
                loads[cell] = fittedLoads[cell];
                moved = true;
            } else if (bases[cell] == Basis.FITTED && loads[cell] == 0) {
                loads[cell] = Math.min(fittedLoads[cell], LOAD_RESOLUTION);
                moved = true;
            }
        }
        double[] mapped = moved ? settle(fit.network, Basis.NO_LOAD::equals) : fittedLoads;
        double[] corrections = new double[bases.length];
        List<CellFit> cells = new ArrayList<>();
        for (int cell = 0; cell < bases.length; cell++) {
            boolean served = bases[cell] != Basis.NO_SAMPLES;
            corrections[cell] = served && bases[cell] != Basis.NO_LOAD ? loads[cell] / mapped[cell] : 1;
            cells.add(new CellFit(
                    bases[cell],
                    counted.cell(cell).measuredLoad(),
                    served ? fit.reportedLoads[cell] : 0,
                    served ? fittedLoads[cell] : loads[cell],
                    fit.unreportedShares[cell],
                    served ? trafficScales[cell] * corrections[cell] : 1));
        }
        Demand demand = Demand.of(counted).withNetwork(fit.network.withDemandScale(corrections));
        double linkEfficiency = fit.linkEfficiency * counted.rateCurve().efficiency();
        return new Calibration(
                demand,
                loads,
                new double[0][],
                linkEfficiency,
                cells,
                OptionalDouble.empty(),
                options.fullLoad,
                List.of(),
                options.fitsIdleShare
                        ? IdleShares.from(counted.referenceSignalShare())
                        : IdleShares.known(counted.referenceSignalShare()));
    }

    /** Moves the loads that were not measured, or only bounded, to their fixed point among the others, and returns the load map there. */
    private double[] settle(Network network) {
        return settle(network, Calibrator::isModelled);
    }

    private double[] settle(Network network, Predicate<Basis> moves) {
        for (int pass = 1; ; pass++) {
            double[] mapped = loadMap(network);
            double change = 0;
            for (int cell = 0; cell < bases.length; cell++) {
                if (moves.test(bases[cell])) {
                    double least = counted.cell(cell).measuredLoad().orElse(0);
                    double most = bases[cell] == Basis.SATURATED ? MOST_FULL_RADIATION : RUNAWAY_LOAD;
                    double load = Math.max(least, Math.min(mapped[cell], most));
                    change = Math.max(change, Math.abs(load - loads[cell]));
                    loads[cell] = load;
                }
            }
            if (change < SETTLED || pass == MOST_SETTLING_PASSES) {
                return mapped;
            }
        }
    }

    /** Whether a cell's load comes from the model, because its counter is absent or gives only a lower bound. */
    private static boolean isModelled(Basis basis) {
        return basis == Basis.NO_LOAD || basis == Basis.SATURATED;
    }

    private double[] loadMap(Network network) {
        return LoadModel.of(network).withThreads(options.threads).loadMap(loads, powersDbm);
    }

    private record Fit(Network network, double linkEfficiency, double[] reportedLoads, double[] unreportedShares) {}
}

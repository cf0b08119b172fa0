package dev.plateau.cli.order;

import dev.plateau.cli.order.WorkOrder.Step;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Write;
import java.util.List;

/** The rows of a work order for thresholds and tilts, in their parameters' own units. */
final class SiteSteps {
    static final int ROWS_A_THRESHOLD = 3;

    /** The level to leave a carrier stays this far under the level to enter it, or users bounce. */
    private static final double MARGIN_DB = 4;

    /** A threshold's index counts from here (TS 36.331). */
    private static final double INDEX_ORIGIN_DBM = -140;

    private static final double IDLE_STEP_DB = 2;
    private static final double TENTHS = 10;

    private SiteSteps() {}

    /** Empty for a write of any other lever. */
    static List<Step> of(Write write, boolean isLte) {
        String cell = write.address().cell();
        String parameter = write.address().parameter();
        if (parameter.equals(Lever.TILT.parameter())) {
            return List.of(new Step(
                    cell,
                    "",
                    "retTiltValue",
                    whole(TENTHS * write.from()),
                    whole(TENTHS * write.to()),
                    write.change()));
        } else if (!parameter.equals(Lever.THRESHOLD.parameter())) {
            return List.of();
        }
        // The case holds only the level to enter. The idle value counts from qRxLevMin, and is rounded up so that it
        // never
        // lets in a user whom the connected one would send away.
        double originDbm = isLte ? INDEX_ORIGIN_DBM : 0;
        return List.of(
                new Step(
                        cell,
                        "",
                        isLte ? "a4ThresholdRsrp" : "a4ThresholdRsrp (dBm)",
                        whole(write.from() - originDbm),
                        whole(write.to() - originDbm),
                        write.change()),
                new Step(
                        cell,
                        "",
                        isLte ? "a2ThresholdRsrp" : "a2ThresholdRsrp (dBm)",
                        "",
                        whole(Math.max(write.to() - MARGIN_DB, INDEX_ORIGIN_DBM) - originDbm),
                        write.change()),
                new Step(
                        cell,
                        "",
                        "threshXHighP",
                        "",
                        "",
                        IDLE_STEP_DB * Math.ceil(write.change() / IDLE_STEP_DB) + 0.0));
    }

    private static String whole(double value) {
        return Long.toString(Math.round(value));
    }
}

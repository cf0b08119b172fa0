package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.Town.ratio;

import com.fasterxml.jackson.databind.JsonNode;

/** What a solve said of its plan, and what a judge found. No plan promises no change. */
record Promise(JsonNode said, JsonNode judged) {
    /** In percent, of {@code peak}, {@code congested} or {@code throughput}. */
    double change(String figure) {
        return 100 * (ratio(judged, figure) - 1);
    }

    double promisedPeak() {
        return hasPlan() ? 100 * (ratio(said, "peak") - 1) : 0;
    }

    /** Takes {@code low} or {@code high}. */
    double rangeEnd(String end) {
        return 100 * said.at("/gain_range/peak/" + end).asDouble(Double.NaN);
    }

    boolean isInRange() {
        return rangeEnd("low") <= change("peak") && change("peak") <= rangeEnd("high");
    }

    double edgeRisePoints() {
        return edgeRisePoints(judged);
    }

    double promisedEdgeRisePoints() {
        return hasPlan() ? edgeRisePoints(said) : 0;
    }

    int rows() {
        return said.path("changes").findValues("parameter").size();
    }

    private boolean hasPlan() {
        return rows() > 0;
    }

    private static double edgeRisePoints(JsonNode result) {
        return 100
                * (result.get("edge_share").asDouble()
                        - result.get("edge_share_before").asDouble());
    }
}

package dev.plateau.exports.network;

/** What a site list says of a cell's antenna beyond its place and direction. {@code tiltDeg} is downwards. */
public record ListedAntenna(double heightM, double tiltDeg, double frequencyGhz) {
    /** For what the list leaves out: TR 38.901's urban mast, a usual tilt, and a middle band. */
    public static final ListedAntenna USUAL = new ListedAntenna(25, 6, 2);
}

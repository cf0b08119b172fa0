package dev.plateau.exports.network;

/** What a site list says of a cell's antenna beyond its place and direction. {@code tiltDeg} is downwards. */
public record Antenna(double heightM, double tiltDeg, double frequencyGhz) {
    /** For what the list leaves out: TR 38.901's urban mast, a usual tilt, and a middle band. */
    public static final Antenna USUAL = new Antenna(25, 6, 2);
}

package dev.plateau.sim;

import java.time.Instant;

/** A threshold, tilt or end of sleep that passed the adapter's checks and that the network acknowledged. */
public record ParameterWrite(Instant time, String parameter, int cell, double value, long epoch, String requestId) {}

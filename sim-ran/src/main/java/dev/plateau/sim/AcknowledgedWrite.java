package dev.plateau.sim;

import java.time.Instant;

/** A setpoint that passed the adapter's checks and that the network acknowledged. */
public record AcknowledgedWrite(Instant time, int cell, double powerDbm, long epoch, String requestId) {}

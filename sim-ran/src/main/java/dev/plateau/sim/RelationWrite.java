package dev.plateau.sim;

import java.time.Instant;

/** An offset that passed the adapter's checks and that the network acknowledged. */
public record RelationWrite(Instant time, int cell, int neighbour, int offsetDb, long epoch, String requestId) {}

package dev.plateau.controller.store;

/** One replica's right to run a domain. Its epoch goes with every write, and adapters refuse a lower one. */
public record Lease(String domain, String holder, long epoch) {}

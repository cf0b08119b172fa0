package dev.plateau.controller.domain;

import java.time.Instant;

/**
 * How a domain's last call to an adapter went.
 *
 * @param product the name and version that the adapter gave; empty until it has answered
 * @param problem empty if the call succeeded
 * @param since when calls began to succeed, or to fail
 */
public record AdapterHealth(
        String name, String address, String product, boolean reachable, String problem, Instant since) {}

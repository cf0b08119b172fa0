package dev.plateau.controller;

import static org.junit.jupiter.api.Assumptions.abort;

/** What a test does without a program that it needs. */
public final class Services {
    private Services() {}

    /** Never returns: it fails the test where services are required, and elsewhere skips it and says why. */
    public static <T> T missing(String reason) {
        if (Boolean.getBoolean("plateau.requireServices")) {
            throw new AssertionError(reason);
        }
        System.out.println("Skipped a test: " + reason);
        return abort(reason);
    }
}

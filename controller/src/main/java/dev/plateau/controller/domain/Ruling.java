package dev.plateau.controller.domain;

/**
 * What one guard did to a cycle.
 *
 * @param guard its fixed name, such as {@code step-cap}
 * @param veto it stopped the whole move, rather than shrinking it
 */
public record Ruling(String guard, boolean veto, String reason) {
    /** Not a guard: the note that the last move did no harm. */
    public static final String VERIFIED = "verified";
}

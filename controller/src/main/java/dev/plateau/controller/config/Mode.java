package dev.plateau.controller.config;

/** What a domain does with its plans. */
public enum Mode {
    /** Plans and records, and never writes. */
    SHADOW,
    /** Writes a proposal that a person accepted, unless it has gone stale. */
    APPROVE,
    /** Writes. */
    AUTO
}

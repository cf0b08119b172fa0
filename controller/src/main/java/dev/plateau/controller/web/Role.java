package dev.plateau.controller.web;

/** What a token allows. */
public enum Role {
    /** Reads everything. */
    VIEWER,
    /** Also acts. */
    OPERATOR
}

package dev.plateau.controller.web;

/** What a token allows. */
public enum Role {
    /** Reads everything. */
    VIEWER,
    /** Also acts. */
    OPERATOR,
    /** Reads everything and runs planning jobs, but cannot act on the network. */
    PLANNER
}

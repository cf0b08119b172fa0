package dev.plateau.controller.domain;

/** One relation's setpoint. The writes of one cycle share their status, because they land or are undone together. */
public record OffsetWrite(
        long cycle, String cell, String neighbour, Purpose purpose, int fromDb, int toDb, PowerWrite.Status status) {}

package dev.plateau.controller.store;

/** One cell's move from the power in force to another. */
public record Change(String cell, double fromDbm, double toDbm) {}

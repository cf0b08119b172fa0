package dev.plateau.controller.domain;

/** One cell's move from the power in force to another. */
public record PowerChange(String cell, double fromDbm, double toDbm) {}

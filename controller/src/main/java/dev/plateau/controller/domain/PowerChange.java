package dev.plateau.controller.domain;

/** One cell's move from the power in force to another. */
public record PowerChange(String cell, double fromDbm, double toDbm) {
    /** Powers this close are the same power, as the adapter contract counts them. */
    public static final double SAME_DB = 0.001;
}

package dev.plateau.controller.domain;

/**
 * One of a domain's cells.
 *
 * @param slot its place in every stored frame
 */
public record ManagedCell(String name, int slot, String adapter) {}

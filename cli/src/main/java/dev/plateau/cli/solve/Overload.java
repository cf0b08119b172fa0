package dev.plateau.cli.solve;

import dev.plateau.model.Network;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A cell whose load is above 1. At load ρ it serves 1/ρ of its demand. */
record Overload(String cell, double loadBefore, double load, double unservedKbps) {
    /** The most unserved first. */
    static List<Overload> of(Network network, double[] loadsBefore, double[] loads) {
        return IntStream.range(0, loads.length)
                .filter(cell -> loads[cell] > 1 && network.demandKbps(cell) > 0)
                .mapToObj(cell -> new Overload(
                        network.cell(cell).name(),
                        loadsBefore[cell],
                        loads[cell],
                        network.demandKbps(cell) * (1 - 1 / loads[cell])))
                .sorted(Comparator.comparingDouble(Overload::unservedKbps).reversed())
                .toList();
    }

    /** Whether it is the plan that overloads this cell. */
    boolean isPushedOver() {
        return loadBefore <= 1;
    }
}

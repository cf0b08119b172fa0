package com.example;

import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginOptions;

/** A cost: each load to some power, so that the busier a cell is, the more its load counts. */
public final class BusyCost implements Plugin {
    @Override
    public String name() {
        return "busy-cost";
    }

    @Override
    public CellCost create(PluginOptions options) {
        double exponent = options.number("exponent", 4);
        if (exponent < 1) {
            throw new IllegalArgumentException("exponent must be 1 or more");
        }
        return cells -> (cell, period, load) -> Math.pow(load, exponent);
    }
}

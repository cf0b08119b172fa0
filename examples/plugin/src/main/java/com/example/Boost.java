package com.example;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.lever.Effect;
import dev.plateau.plugin.CellLever;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginOptions;
import java.util.OptionalDouble;

/** A lever: a cell's data gets louder while its reference signal, and so its borders, stay as they are. */
public final class Boost implements Plugin, CellLever {
    @Override
    public String name() {
        return "boost";
    }

    @Override
    public CellLever create(PluginOptions options) {
        return this;
    }

    @Override
    public String id() {
        return name();
    }

    @Override
    public String unit() {
        return "dB";
    }

    @Override
    public String parameter() {
        return "dataBoostDb";
    }

    @Override
    public Grid grid(Cell cell) {
        return Grid.of(0, 3, 1);
    }

    @Override
    public Effect effect() {
        return new Effect(1, 0, 0);
    }

    /** A controller reads the value from its adapter. In a case it is the cell's {@code data_offset_db}. */
    @Override
    public OptionalDouble present(Cell cell) {
        return OptionalDouble.of(cell.setting(id()).orElse(cell.dataOffsetDb()));
    }
}

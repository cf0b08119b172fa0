package com.example;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginOptions;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/** A guard: cells whose names start with a prefix are cut only a little. */
public final class GentleCells implements Plugin {
    @Override
    public String name() {
        return "gentle-cells";
    }

    @Override
    public Guard create(PluginOptions options) {
        String prefix = options.text("prefix").orElse("");
        double maxCutDb = options.number("max_cut_db", 1);
        return new Guard() {
            @Override
            public PowerBound bound(CellSnapshot cell, Snapshot domain) {
                return cell.name().startsWith(prefix)
                        ? PowerBound.atLeast(cell.baselineDbm() - maxCutDb, "they serve users who must not notice")
                        : PowerBound.NONE;
            }
        };
    }
}

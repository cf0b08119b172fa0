package dev.plateau.model.lever;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import java.util.List;

/** The RSRP from which a user takes a cell rather than a lower carrier. */
final class Threshold implements Lever {
    /** The range of RSRP that a handset reports. */
    private static final double LOWEST_DBM = -140;

    private static final double HIGHEST_DBM = -44;

    private static final Effect EFFECT = new Effect(0, 0, 0, 1, 0);

    @Override
    public String id() {
        return "threshold";
    }

    @Override
    public String unit() {
        return "dBm";
    }

    @Override
    public String parameter() {
        return "threshold";
    }

    @Override
    public Grid grid(Cell cell) {
        double nowDbm = present(cell).orElseThrow();
        return new Grid(Math.min(nowDbm, LOWEST_DBM), Math.max(nowDbm, HIGHEST_DBM), nowDbm, 1, List.of());
    }

    @Override
    public Effect effect() {
        return EFFECT;
    }

    /** It takes nobody's signal away. */
    @Override
    public double price() {
        return 0.5;
    }

    @Override
    public String toString() {
        return id();
    }
}

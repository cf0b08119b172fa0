package dev.plateau.model.lever;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import java.util.OptionalDouble;

/** A cell's total power. Each network has its own knob for it, so its parameter is the power itself. */
final class Power implements Lever {
    private static final Effect EFFECT = new Effect(1, 1, 0);

    @Override
    public String id() {
        return "power";
    }

    @Override
    public String unit() {
        return "dBm";
    }

    @Override
    public String parameter() {
        return "power";
    }

    @Override
    public Grid grid(Cell cell) {
        return new Grid(
                cell.minPowerDbm(), cell.maxPowerDbm(), cell.powerDbm(), cell.stepDb(), cell.allowedPowersDbm());
    }

    @Override
    public Effect effect() {
        return EFFECT;
    }

    @Override
    public OptionalDouble present(Cell cell) {
        return OptionalDouble.of(cell.powerDbm());
    }

    @Override
    public String toString() {
        return id();
    }
}

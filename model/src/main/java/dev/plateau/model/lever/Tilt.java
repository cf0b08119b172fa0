package dev.plateau.model.lever;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import java.util.List;

/** An antenna's electrical tilt, down from the horizon. */
final class Tilt implements Lever {
    private static final Effect EFFECT = new Effect(0, 0, 0, 0, 1);

    @Override
    public String id() {
        return "tilt";
    }

    @Override
    public String unit() {
        return "deg";
    }

    @Override
    public String parameter() {
        return "tilt";
    }

    @Override
    public Grid grid(Cell cell) {
        double nowDeg = present(cell).orElseThrow();
        return new Grid(
                Math.min(nowDeg, cell.antenna().minTiltDeg()),
                Math.max(nowDeg, cell.antenna().maxTiltDeg()),
                nowDeg,
                1,
                List.of());
    }

    @Override
    public Effect effect() {
        return EFFECT;
    }

    @Override
    public String sharedBy(Cell cell) {
        return cell.antenna().name();
    }

    /** It rests on guessed positions, and wears a motor. */
    @Override
    public double price() {
        return 2;
    }

    @Override
    public String toString() {
        return id();
    }
}

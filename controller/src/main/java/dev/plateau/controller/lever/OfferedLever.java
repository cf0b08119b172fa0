package dev.plateau.controller.lever;

import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.Readings;
import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Effect;
import dev.plateau.model.lever.Lever;
import java.util.List;

/** One of Plateau's own levers, on those of its values that each cell's adapter takes. */
record OfferedLever(Lever own, Readings readings) implements Lever {
    /** The values that both the lever and the adapter allow; failing that, the present one. */
    static Grid common(Grid own, Reading reading) {
        Grid offered = reading.allowed();
        Grid still = new Grid(reading.value(), reading.value(), reading.value(), 0, List.of());
        if (offered == null) {
            return still;
        }
        Grid steps = offered.isContinuous()
                        || (offered.allowed().isEmpty()
                                && (own.step() > offered.step()
                                        || !own.allowed().isEmpty()))
                ? own
                : offered;
        Grid both = new Grid(
                Math.max(own.min(), offered.min()),
                Math.min(own.max(), offered.max()),
                steps.anchor(),
                steps.step(),
                steps.allowed());
        return both.lowest() <= both.highest() ? both : still;
    }

    @Override
    public Grid grid(Cell cell) {
        return common(own.grid(cell), readings.at(Address.of(parameter(), cell.name())));
    }

    @Override
    public String id() {
        return own.id();
    }

    @Override
    public String unit() {
        return own.unit();
    }

    @Override
    public String parameter() {
        return own.parameter();
    }

    @Override
    public Effect effect() {
        return own.effect();
    }

    @Override
    public String sharedBy(Cell cell) {
        return own.sharedBy(cell);
    }

    @Override
    public double price() {
        return own.price();
    }
}

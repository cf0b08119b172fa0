package dev.plateau.solver.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Effect;
import dev.plateau.model.lever.Lever;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class RadiatedPowerTest {
    private record Lift(String id, String unit, String parameter, Effect effect) implements Lever {
        @Override
        public Grid grid(Cell cell) {
            return Grid.of(0, 10, 0);
        }

        @Override
        public OptionalDouble present(Cell cell) {
            return OptionalDouble.of(0);
        }
    }

    @Test
    void countsAnyLeverThatMakesDataLouder() {
        Network network = Network.builder(List.of(Paper.cell("A").build()))
                .addSample(1000, new int[] {0}, new double[] {Paper.gainDbAtSnr(3)})
                .build();
        Planner planner = Planner.of(network, PlanOptions.builder().build());
        Lever lift = new Lift("lift", "dB", "liftDb", new Effect(1, 0, 0));

        Forecast lifted = planner.forecast(Settings.present(network).with(lift, new double[] {10 * Math.log10(5)}));

        // Five times the power takes the SNR from 3 to 15, which doubles the rate and so halves the time on air.
        assertThat(lifted.radiatedMw() / planner.present().radiatedMw()).isCloseTo(2.5, withinPercentage(0.1));
    }
}

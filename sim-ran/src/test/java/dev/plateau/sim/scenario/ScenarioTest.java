package dev.plateau.sim.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Grid;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScenarioTest {
    private static double[] loads(Network network) {
        return LoadModel.of(network).loads(network.powersDbm()).orElseThrow();
    }

    @Test
    void theStadiumHasThePublishedSizeAndStartingPeak() {
        Network stadium = new Stadium().build();

        assertThat(stadium.cellCount()).isEqualTo(142);
        assertThat(stadium.sampleCount()).isEqualTo(43_800);
        assertThat(stadium.linkCount()).isEqualTo(142L * 43_800);
        assertThat(Arrays.stream(loads(stadium)).max().orElseThrow()).isCloseTo(0.96, within(0.02));
    }

    @Test
    void aMacroNetworkHasTheAskedSizeAndDemand() {
        Network macro = new Macro().side(5).samplesPerCell(40).cellMbps(7).build();

        assertThat(macro.cellCount()).isEqualTo(75);
        assertThat(macro.linkCount()).isEqualTo(75 * 40 * 9);
        assertThat(IntStream.range(0, 75).mapToDouble(macro::demandKbps).sum()).isCloseTo(75 * 7_000, within(1.0));
    }

    @Test
    void everyUserIsServedByItsStrongestCell() {
        for (Network network :
                new Network[] {new Macro().build(), new Stadium().users(500).build()}) {
            for (int cell = 0; cell < network.cellCount(); cell++) {
                network.forEachSample(
                        cell,
                        (demand, cells, gains, count) -> assertThat(
                                        IntStream.range(1, count).allMatch(link -> gains[link] <= gains[0]))
                                .isTrue());
            }
        }
    }

    @Test
    void theSeedAloneDecidesTheNetwork() {
        double[] first = loads(new Macro().side(8).seed(3).build());

        assertThat(loads(new Macro().side(8).seed(3).build())).isEqualTo(first);
        assertThat(loads(new Macro().side(8).seed(4).build())).isNotEqualTo(first);
    }

    @Test
    void limitsReachTheCells() {
        Grid grid = Scenario.named("Macro")
                .orElseThrow()
                .maxCutDb(6)
                .stepDb(2)
                .build()
                .cell(0)
                .powerGrid();

        assertThat(grid.lowest()).isEqualTo(40);
        assertThat(grid.atOrBelow(45)).isEqualTo(44);
    }

    @Test
    void refusesANetworkTooLargeToBuild() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Macro().side(1_000).samplesPerCell(1_000).build())
                .withMessageContaining("limit");
    }
}

package dev.plateau.bench.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.model.Network;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.sim.scenario.Stadium;
import dev.plateau.solver.Objective;
import dev.plateau.solver.SolveOptions;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One seed of each campaign on planning and control, against the campaign's own targets. */
@Tag("long")
class ControlCampaignsTest {
    @Test
    void theCalibratedStadiumPredictsItsLoadsAfterCuts() {
        CalibrationAccuracy.Errors errors = CalibrationAccuracy.measure(new Stadium().build(), 1);

        assertThat(errors.before()).isLessThan(1e-4);
        assertThat(errors.after()).isLessThan(0.01);
        assertThat(errors.assumingNoChange()).isGreaterThan(0.03);
    }

    @ParameterizedTest
    @EnumSource
    void aPlanStillGainsOnceUsersHaveMoved(Objective objective) {
        Network network = new Macro().seed(1).build();

        double[] powersDbm = BorderPlans.follow(
                network, SolveOptions.builder().objective(objective).build());

        assertThat(BorderPlans.trueRatio(network, powersDbm)).isLessThan(0.95);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLoopSettlesNearTheOptimum(boolean noisy) throws IOException {
        SteadyControl.Run run =
                SteadyControl.run(new Macro().seed(1).maxCutDb(6).build(), noisy, 1);

        assertThat(run.overOptimum()).isBetween(0.999, noisy ? 1.05 : 1.02);
        assertThat(run.writtenShare()).isLessThan(0.01);
        assertThat(run.overStart()).isLessThan(1.03);
    }

    @Test
    void theDataOnlyKnobTakesAThirdOffABusyDay() throws IOException {
        BusyDay.Day day = new BusyDay.Day(new Macro().seed(4).cellMbps(16).build(), false, 4);
        int limit = day.underRule(0).overloadedCells() * 2 / 3;

        assertThat(day.underPlateau().overloadedCells()).isLessThan(limit);
        // The rule is a fair rival only if it works too.
        assertThat(day.underRule(12).overloadedCells()).isLessThan(limit);
    }

    @Test
    void withMovingBordersABusyDayIsBetterThanUnderTheRule() throws IOException {
        BusyDay.Day day = new BusyDay.Day(new Macro().seed(7).cellMbps(16).build(), true, 7);

        assertThat(day.underPlateau().overloadedCells())
                .isLessThan(day.underRule(0).overloadedCells())
                .isLessThan(day.underRule(3).overloadedCells());
    }
}

package dev.plateau.model.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.EnergyModel.Basis;
import dev.plateau.model.energy.EnergyModel.Draw;
import dev.plateau.model.energy.SleepSchedule.Days;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Two cells of 100 W. A radio draws 500 W and 4 W for each that it radiates, or 200 W asleep. */
class EnergyModelTest {
    private static final OffsetDateTime MONDAY = OffsetDateTime.parse("2026-12-14T00:00+01:00");
    private static final IntPredicate NIGHTS = hour -> hour % 24 >= 1 && hour % 24 < 6;

    private final Cell.Builder low = Cell.builder("low", 100, 180, 50);
    private final Cell.Builder high = Cell.builder("high", 100, 180, 50);
    private IntPredicate highIsOff = hour -> false;
    private double countedWhileOff;
    private IntToDoubleFunction meterFactor = hour -> 1;
    private boolean oneMeter;
    private double basebandWatts;
    private int minutes = 60;

    @Test
    void withoutAMeterARadioIdlesAtHalfOfFullLoad() {
        meterFactor = hour -> Double.NaN;
        high.sleepWatts(252);
        EnergyModel model = fit();

        assertThat(model.count(Basis.DEFAULTS)).isEqualTo(2);
        assertDraws(model.draw(0), 300, 3, 189, 0.01);
        assertDraws(model.draw(1), 400, 3, 252, 0.01);
        assertThat(model.totalWatts(new double[] {100, 100}, new double[] {1.7, 0.5}, cell -> cell == 1))
                .isCloseTo(600 + 252, within(0.01));
    }

    @Test
    void fitsQuarterHoursThroughNoiseGapsAndDeadReadings() {
        Random random = new Random(1);
        minutes = 15;
        meterFactor = hour -> switch (hour % 31) {
            case 3 -> 0;
            case 7 -> Double.NaN;
            case 11 -> 9;
            default -> 1 + 0.02 * random.nextGaussian();
        };
        EnergyModel model = fit();

        assertThat(model.count(Basis.OWN_METER)).isEqualTo(2);
        assertDraws(model.draw(0), 500, 4, 0.63 * 500, 5);
    }

    @Test
    void aMeterInTheWrongUnitIsNotBelieved() {
        meterFactor = hour -> 1000;

        assertThat(fit().count(Basis.DEFAULTS)).isEqualTo(2);
    }

    @Test
    void sleepThatWasMeteredOverrulesWhatTheListStates() {
        highIsOff = NIGHTS;
        high.sleepWatts(350);

        assertDraws(fit().draw(1), 500, 4, 200, 1);
        assertThat(sleep().schedule().windows(1, Days.WEEKDAYS)).isEqualTo("01:00-06:00");
        assertThat(sleep().schedule().slots(0)).isZero();
    }

    @Test
    void aRadioSleepsOnlyWithAllItsCells() {
        low.radio("r");
        high.radio("r");
        oneMeter = true;
        EnergyModel model = fit();

        assertDraws(model.draw(0), 1000, 4, 630, 1);
        assertThat(model.totalWatts(new double[] {100, 100}, new double[] {0.5, 0.5}, cell -> cell == 1))
                .isCloseTo(1200, within(1.0));
    }

    @Test
    void aNodesBasebandIsNotPromisedAsASaving() {
        oneMeter = true;
        basebandWatts = 900;
        EnergyModel model = fit();

        assertThat(model.count(Basis.SHARED_METER)).isEqualTo(2);
        assertThat(model.draw(1).idleWatts() - model.draw(1).asleepWatts()).isBetween(100.0, 0.37 * 500);
        assertThat(model.totalWatts(new double[] {100, 100}, new double[] {0.5, 0.5}, cell -> false))
                .isCloseTo(900 + 1000 + 400, within(2.0));
    }

    @Test
    void aNodesMeterShowsWhatSleepSavesThoughTheSleeperCountsNothing() {
        oneMeter = true;
        basebandWatts = 900;
        highIsOff = NIGHTS;
        countedWhileOff = Double.NaN;
        Draw draw = fit().draw(1);

        assertThat(draw.idleWatts() - draw.asleepWatts()).isCloseTo(300, within(10.0));
        assertThat(sleep().schedule().weeklyHours(1)).isEqualTo(35);
    }

    @Test
    void aCarrierThatNeverWorksSleepsOnlyIfItsMeterReadsWhatTheListStates() {
        low.site("S");
        high.site("S");
        highIsOff = hour -> true;
        assertThat(sleep().schedule().isEmpty()).isTrue();
        high.sleepWatts(130);
        assertThat(sleep().schedule().isEmpty()).isTrue();

        high.sleepWatts(195);
        assertThat(sleep().schedule().weeklyHours(1)).isEqualTo(168);
        assertThat(fit().draw(1).asleepWatts()).isCloseTo(200, within(0.1));
    }

    @Test
    void theLowestCarrierBeingOffAllWeekendIsAnOutage() {
        highIsOff = hour -> hour >= 120;
        low.priority(4);
        high.priority(5);
        assertThat(sleep().schedule().windows(1, Days.WEEKENDS)).isEqualTo("00:00-24:00");

        high.priority(3);
        assertThat(sleep().schedule().isEmpty()).isTrue();
    }

    @Test
    void anOutageOrChanceGapsAreNoSleep() {
        highIsOff = hour -> hour >= 30 && hour < 100;
        assertThat(IntStream.range(0, 168)).noneMatch(hour -> sleep().slept(hour, 1));

        meterFactor = hour -> Double.NaN;
        countedWhileOff = Double.NaN;
        highIsOff = hour -> new Random(31L * hour).nextLong() % 4 == 0;
        assertThat(IntStream.range(0, 168)).noneMatch(hour -> sleep().slept(hour, 1));
    }

    @Test
    void aRadioThatIsIdleAtNightDrawsTooMuchToBeAsleep() {
        highIsOff = NIGHTS;
        meterFactor = hour -> NIGHTS.test(hour) ? 2.5 : 1;

        assertThat(sleep().schedule().isEmpty()).isTrue();
    }

    private static void assertDraws(Draw draw, double idle, double slope, double asleep, double watts) {
        assertThat(draw.idleWatts()).isCloseTo(idle, within(watts));
        assertThat(draw.slope()).isCloseTo(slope, within(watts / 50));
        assertThat(draw.asleepWatts()).isCloseTo(asleep, within(watts));
    }

    private EnergyModel fit() {
        return EnergyModel.fit(
                Network.builder(List.of(low.build(), high.build())).build(), week());
    }

    private ObservedSleep sleep() {
        return ObservedSleep.in(List.of(low.build(), high.build()), week());
    }

    private Periods week() {
        int count = 168 * 60 / minutes;
        Periods.Builder periods = Periods.builder(
                IntStream.range(0, count)
                        .mapToObj(period -> MONDAY.plusMinutes((long) minutes * period))
                        .toList(),
                2);
        for (int period = 0; period < count; period++) {
            int hour = period * minutes / 60;
            double[] watts = new double[2];
            for (int cell = 0; cell < 2; cell++) {
                boolean off = cell == 1 && highIsOff.test(hour);
                double load = off ? countedWhileOff : 0.45 + 0.35 * Math.sin(hour / 3.82 + cell);
                periods.measuredLoad(period, cell, load).trafficKbps(period, cell, 50_000 * load);
                watts[cell] = off ? 200 : 500 + 400 * load;
            }
            for (int cell = 0; cell < 2; cell++) {
                double metered = oneMeter ? (basebandWatts + watts[0] + watts[1]) / 2 : watts[cell];
                periods.energyKwh(period, cell, metered * meterFactor.applyAsDouble(hour) * minutes / 60_000);
            }
        }
        return periods.build();
    }
}

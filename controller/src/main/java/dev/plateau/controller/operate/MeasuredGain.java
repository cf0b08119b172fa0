package dev.plateau.controller.operate;

import dev.plateau.controller.store.CellMeans.Counter;
import dev.plateau.controller.store.MeasuredHours.Hour;
import dev.plateau.solver.assessment.Assessment;
import dev.plateau.solver.assessment.CellGroups;
import dev.plateau.solver.assessment.Kpis;
import dev.plateau.solver.assessment.Phase;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A domain's on days, set against its off days.
 *
 * @param cellCount the cells that were measured
 * @param movedOn how many cells were off their baseline on the on days, on average; NaN before there was one
 * @param movedOff the same on the off days
 */
public record MeasuredGain(Assessment assessment, int cellCount, double movedOn, double movedOff) {
    /** Stepping back takes the first hours of an off day, which this share allows for. */
    private static final double MOST_MOVED_OFF = 0.25;

    static MeasuredGain of(List<Hour> hours) {
        int slots =
                hours.stream().mapToInt(hour -> hour.means().slotCount()).max().orElse(0);
        List<Phase> phases = hours.stream()
                .map(hour -> hour.on() ? Phase.WITH : Phase.WITHOUT)
                .toList();
        return new MeasuredGain(
                Assessment.of(new HourlyKpis(hours), phases, CellGroups.all(slots)),
                slots,
                moved(hours, true),
                moved(hours, false));
    }

    /** What may mislead, beyond the assessment's own warnings. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (movedOn == 0) {
            cautions.add("No cell left its baseline on the on days, so any difference is chance.");
        } else if (movedOff > MOST_MOVED_OFF * movedOn) {
            cautions.add(String.format(
                    Locale.ROOT,
                    "On average %.1f cells stayed off their baseline on the off days, against %.1f on the on days, so"
                            + " the effect is understated. History says what held them.",
                    movedOff,
                    movedOn));
        }
        return cautions;
    }

    private static double moved(List<Hour> hours, boolean on) {
        List<Hour> some = hours.stream().filter(hour -> hour.on() == on).toList();
        return (double) some.stream().mapToLong(Hour::cellsOffBaseline).sum()
                / some.stream().mapToLong(Hour::periods).sum();
    }

    private record HourlyKpis(List<Hour> hours) implements Kpis {
        @Override
        public List<OffsetDateTime> starts() {
            return hours.stream()
                    .map(hour -> hour.start().atOffset(ZoneOffset.UTC))
                    .toList();
        }

        @Override
        public double trafficKbps(int period, int cell) {
            return hours.get(period).means().mean(cell, Counter.TRAFFIC_KBPS);
        }

        @Override
        public double load(int period, int cell) {
            return hours.get(period).means().mean(cell, Counter.LOAD);
        }

        @Override
        public double throughputKbps(int period, int cell) {
            return trafficKbps(period, cell) / hours.get(period).means().mean(cell, Counter.ACTIVE_FLOWS);
        }

        @Override
        public double energyKwh(int period, int cell) {
            return hours.get(period).means().mean(cell, Counter.ENERGY_KWH);
        }
    }
}

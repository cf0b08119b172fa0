package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.EnergyModel;
import dev.plateau.model.energy.EnergyModel.Basis;
import dev.plateau.model.energy.ObservedSleep;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.solver.planning.Forecast;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A case's radios: what they draw in a forecast, and what that figure rests on. */
final class CaseEnergy {
    private final EnergyModel model;
    private final @Nullable ObservedSleep observed;
    private final double hoursEach;
    private final Map<OffsetDateTime, Integer> periodAt = new HashMap<>();

    /** Takes the network as measured, with the fitted rate curve. */
    CaseEnergy(Network network, Optional<Periods> periods) {
        hoursEach = periods.map(Periods::hoursEach).orElse(1.0);
        observed = periods.map(all -> ObservedSleep.in(network.cells(), all)).orElse(null);
        model = observed == null ? EnergyModel.defaults(network) : EnergyModel.fit(network, observed);
        for (int period = 0; period < periods.map(Periods::count).orElse(0); period++) {
            periodAt.put(periods.orElseThrow().start(period), period);
        }
    }

    EnergyModel model() {
        return model;
    }

    /** A case without periods stands for an hour. */
    double hours(Forecast forecast) {
        return hoursEach * forecast.periodCount();
    }

    /** Radios that slept in the measured periods still do. */
    double kwh(Forecast forecast) {
        double[] powersWatts = model.powersWatts(forecast.settings());
        SleepSchedule schedule = forecast.settings().asleep().orElse(SleepSchedule.none(powersWatts.length));
        double[] loads = new double[powersWatts.length];
        double watts = 0;
        for (int row = 0; row < forecast.periodCount(); row++) {
            for (int cell = 0; cell < loads.length; cell++) {
                loads[cell] = forecast.load(row, cell);
            }
            OffsetDateTime start = forecast.start(row).orElse(null);
            int slot = start == null ? 0 : SleepSchedule.slot(start.toLocalDateTime());
            int period = periodAt.getOrDefault(start, 0);
            watts += model.totalWatts(
                    powersWatts,
                    loads,
                    cell -> observed != null && (schedule.asleep(cell, slot) || observed.slept(period, cell)));
        }
        return watts * hoursEach / 1000;
    }

    /** {@code metered}, {@code defaults} or {@code mixed}. */
    String basis() {
        int defaults = model.count(Basis.DEFAULTS);
        return defaults == 0 ? "metered" : defaults == model.radios().count() ? "defaults" : "mixed";
    }

    /** As in "fitted to the radios' meters". */
    String basisInWords() {
        List<String> parts = new ArrayList<>();
        for (Basis basis : Arrays.stream(Basis.values())
                .filter(any -> model.count(any) > 0)
                .toList()) {
            String words = switch (basis) {
                case OWN_METER -> "fitted to the radios' meters";
                case SHARED_METER -> "fitted to the nodes' meters";
                case DEFAULTS -> "by default figures, for want of a usable meter";
            };
            int count = model.count(basis);
            parts.add(count == model.radios().count() ? words : format("%s (%,d radios)", words, count));
        }
        return String.join("; ", parts);
    }
}

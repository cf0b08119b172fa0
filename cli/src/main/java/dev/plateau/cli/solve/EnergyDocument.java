package dev.plateau.cli.solve;

import dev.plateau.model.energy.EnergyModel;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.energy.SleepSchedule.Days;
import java.util.List;
import java.util.Optional;

/** A plan's energy and sleep, as the summary, the JSON and the report give them. */
record EnergyDocument(
        double energyBeforeKwh, double energyKwh, double energyHours, String energyBasis, List<Sleeper> sleep) {

    /** @param savesW what its radio draws less than when it is idle; 0 while another of the radio's cells is awake */
    record Sleeper(
            String cell,
            String radio,
            String weekdays,
            String weekends,
            int weeklyHours,
            double savesW,
            boolean changed) {}

    /** The limit that was chosen, among those that could have been. */
    record Choice(double maxSleepLoss, List<Saving> sleepCurve) {
        static Optional<Choice> of(Solved solved) {
            double hours = solved.model().energy().hours(solved.plan().before());
            List<Saving> curve = solved.plan().sleepCurve().stream()
                    .map(point -> new Saving(point.throughputLoss(), point.savedWatts() * hours / 1000))
                    .toList();
            return solved.request()
                    .sleep()
                    .filter(any -> !curve.isEmpty())
                    .map(asked -> new Choice(asked.maxLoss(), curve));
        }
    }

    /** Against the same plan awake. */
    record Saving(double maxSleepLoss, double savedKwh) {}

    static EnergyDocument of(Prediction prediction) {
        CaseModel model = prediction.model();
        CaseEnergy energy = model.energy();
        SleepSchedule schedule = prediction.sleep();
        return new EnergyDocument(
                energy.kwh(prediction.before()),
                energy.kwh(prediction.after()),
                energy.hours(prediction.after()),
                energy.basis(),
                model.read().cellsAsListed().stream()
                        .filter(cell -> schedule.slots(cell) != 0)
                        .map(cell -> sleeper(model, schedule, cell))
                        .toList());
    }

    private static Sleeper sleeper(CaseModel model, SleepSchedule schedule, int cell) {
        EnergyModel energy = model.energy().model();
        int radio = energy.radios().radioOf(cell);
        boolean whole = energy.radios().cells(radio).stream()
                .allMatch(other -> (schedule.slots(cell) & ~schedule.slots(other)) == 0);
        return new Sleeper(
                model.name(cell),
                energy.radios().name(radio),
                schedule.windows(cell, Days.WEEKDAYS),
                schedule.windows(cell, Days.WEEKENDS),
                schedule.weeklyHours(cell),
                whole ? energy.draw(radio).idleWatts() - energy.draw(radio).asleepWatts() : 0,
                schedule.slots(cell) != energy.sleepInForce().slots(cell));
    }
}

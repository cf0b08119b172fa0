package dev.plateau.cli.assess;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.cli.CommandException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.operate.MeasuredGain;
import dev.plateau.controller.operate.OnOffView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import dev.plateau.solver.assessment.Assessment.DailyFigures;
import dev.plateau.solver.assessment.CellGroups;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A domain's on and off days, from the controller's store. It only reads, so it works beside a running controller. */
final class RecordedDays {
    private static final String CONTROLS = "The change is control: days drawn at random ran without it, at baseline.";

    private RecordedDays() {}

    static Assessed assess(Config config, @Nullable String domain) {
        List<String> names = domain != null
                ? List.of(domain)
                : config.domains().stream().map(DomainConfig::name).toList();
        if (names.size() > 1) {
            throw new CommandException("give --domain: one of " + String.join(", ", names));
        }
        try (Store store = Store.existing(config.store())) {
            return assess(
                    names.get(0),
                    new Operations(config, store, Clock.systemUTC())
                            .view(names.get(0))
                            .onOffDays());
        } catch (StoreException e) {
            throw new CommandException(String.valueOf(e.getMessage()));
        }
    }

    private static Assessed assess(String domain, OnOffView view) {
        MeasuredGain gain = view.gain();
        if (gain.assessment().effects().isEmpty()) {
            throw new CommandException("nothing can be compared in " + domain + ": "
                    + (view.days().enabled()
                            ? "that takes an on day and an off day that are over, both weekdays or both at a weekend,"
                                    + " in auto or approve mode"
                            : "policy.on_off_days.enabled is false"));
        }
        List<DailyFigures> days = gain.assessment().days();
        String data = format(
                "Hourly means from the controller's store, from %s to %s (%s). On average %.1f cells were off their"
                        + " baseline on the on days, and %.1f on the off days.",
                days.get(0).date(),
                days.get(days.size() - 1).date(),
                view.days().draw(),
                gain.movedOn(),
                gain.movedOff());
        return new Assessed(
                domain,
                "On and off days in " + domain,
                data,
                CONTROLS,
                Optional.empty(),
                CellGroups.all(gain.cellCount()),
                gain.assessment(),
                Optional.empty(),
                gain.cautions(),
                List.of());
    }
}

package dev.plateau.controller.domain;

import dev.plateau.model.Settings;
import java.time.Instant;
import java.util.Map;

/**
 * The settings that a plan for the coming hours chose, which cycles then approach step by step. Its components are part
 * of the stored format.
 *
 * @param until when the next plan is due
 * @param premises a digest of the policy, the events and the held cells that it was made under
 */
public record Course(Instant until, int premises, Purpose purpose, String reason, Map<String, Aim> cells) {
    public static final Course NONE = new Course(Instant.EPOCH, 0, Purpose.PLAN, "", Map.of());

    /**
     * One cell.
     *
     * @param highestLoad predicted at these settings, over the hours that were planned for
     */
    public record Aim(double powerDbm, int offsetDb, float highestLoad) {}

    /** For the modelled cells. One that the course does not know stays as it is. */
    public Settings settings(DomainSnapshot domain) {
        Settings present = Settings.present(domain.network());
        double[] powersDbm = present.powersDbm();
        double[] offsetsDb = present.offsetsDb();
        for (ObservedCell cell : domain.modelledMembers()) {
            Aim aim = cells.get(cell.name());
            if (aim != null) {
                powersDbm[cell.index()] = aim.powerDbm();
                offsetsDb[cell.index()] = aim.offsetDb();
            }
        }
        return Settings.of(powersDbm, offsetsDb);
    }
}

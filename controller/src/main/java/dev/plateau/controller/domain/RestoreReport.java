package dev.plateau.controller.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What read-back last showed of a restore.
 *
 * @param stoppedBy who paused the domain before the restore had ended, if anyone did
 */
public record RestoreReport(List<NotBack> notBack, @Nullable String stoppedBy) {

    /**
     * A cell that is not known to be at its baseline.
     *
     * @param lever the first of its levers that is not
     * @param value null if it could not be read
     * @param owed the controller goes on trying
     */
    public record NotBack(
            String cell,
            String lever,
            String unit,
            @Nullable Double value,
            double baseline,
            String why,
            boolean owed) {
        public static NotBack of(Setting setting, @Nullable Double value, String why, boolean owed) {
            return new NotBack(setting.cell(), setting.lever(), setting.unit(), value, setting.baseline(), why, owed);
        }
    }

    /** Whether read-back showed every cell at its baseline. */
    public boolean isWhole() {
        return notBack.isEmpty() && stoppedBy == null;
    }
}

package dev.plateau.controller.store;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.Pause;
import dev.plateau.controller.domain.RestoreReport;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The {@link Control} of one domain. */
public final class Controls {
    private final Handle handle;
    private final DomainConfig domain;

    Controls(Handle handle, DomainConfig domain) {
        this.handle = handle;
        this.domain = domain;
    }

    public Control get() {
        return handle.select(
                        "SELECT CASE WHEN configured_mode = ? THEN mode ELSE ? END AS mode, paused, restoration FROM controls WHERE domain = ?",
                        domain.mode(),
                        domain.mode(),
                        domain.name())
                .mapTo(Control.class)
                .findOne()
                .orElse(new Control(domain.mode(), false, Control.Restoration.NONE));
    }

    /** Makes the domain known. If its configured mode was edited, that replaces the one that an operator set. */
    public void register() {
        handle.execute("""
                INSERT INTO controls (domain, configured_mode, mode, paused, restoration) VALUES (?, ?, ?, FALSE, 'NONE')
                ON CONFLICT (domain) DO UPDATE SET configured_mode = excluded.mode, mode = excluded.mode
                WHERE controls.configured_mode <> excluded.mode""", domain.name(), domain.mode(), domain.mode());
    }

    public void setMode(Mode mode) {
        register();
        handle.execute("UPDATE controls SET mode = ? WHERE domain = ?", mode, domain.name());
    }

    /** Pauses the domain, and ends any restore. */
    public void pause(Pause pause) {
        register();
        handle.execute(
                "UPDATE controls SET paused = TRUE, restoration = 'NONE', paused_by = ?, paused_at = ?, pause_reason = ? WHERE domain = ?",
                pause.actor(),
                pause.since(),
                pause.reason(),
                domain.name());
    }

    /** Empty unless the domain is paused, and for a pause from before the store kept who asked. */
    public Optional<Pause> lastPause() {
        return handle.select(
                        "SELECT paused_by AS actor, paused_at AS since, pause_reason AS reason FROM controls"
                                + " WHERE domain = ? AND paused AND paused_by IS NOT NULL",
                        domain.name())
                .mapTo(Pause.class)
                .findOne();
    }

    /** The report of a restore that has ended goes too, because cells may move again. */
    public void resume() {
        handle.execute("UPDATE controls SET paused = FALSE WHERE domain = ?", domain.name());
        handle.execute(
                "UPDATE controls SET restore_report = NULL WHERE domain = ? AND restoration = 'NONE'", domain.name());
    }

    public void requestRestore(boolean yieldedToo) {
        handle.execute(
                "UPDATE controls SET restoration = 'REQUESTED', restore_yielded = ?, restore_report = NULL WHERE domain = ?",
                yieldedToo,
                domain.name());
    }

    /** Whether the last restore was to take back the cells that someone else changed. */
    public boolean restoresYielded() {
        return handle.select("SELECT restore_yielded FROM controls WHERE domain = ?", domain.name())
                .mapTo(boolean.class)
                .findOne()
                .orElse(false);
    }

    /** Moves a restoration on, unless an operator has changed it meanwhile, and says whether it did. */
    public boolean advance(Control.Restoration from, Control.Restoration to) {
        return 0
                < handle.execute(
                        "UPDATE controls SET restoration = ? WHERE domain = ? AND restoration = ?",
                        to,
                        domain.name(),
                        from);
    }

    public Optional<RestoreReport> restoreReport() {
        return handle.select(
                        "SELECT restore_report FROM controls WHERE domain = ? AND restore_report IS NOT NULL",
                        domain.name())
                .mapTo(byte[].class)
                .findOne()
                .map(content -> Cbor.decode(content, RestoreReport.class));
    }

    public void saveRestoreReport(RestoreReport report) {
        handle.execute("UPDATE controls SET restore_report = ? WHERE domain = ?", Cbor.encode(report), domain.name());
    }

    public void forgetRestoreReport() {
        handle.execute("UPDATE controls SET restore_report = NULL WHERE domain = ?", domain.name());
    }
}

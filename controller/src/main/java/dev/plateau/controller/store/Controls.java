package dev.plateau.controller.store;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Control;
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
        return handle.select("SELECT * FROM controls WHERE domain = ?", domain.name())
                .map((row, context) -> new Control(
                        domain.mode().name().equals(row.getString("configured_mode"))
                                ? Mode.valueOf(row.getString("mode"))
                                : domain.mode(),
                        row.getBoolean("paused"),
                        Control.Restoration.valueOf(row.getString("restoration"))))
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

    public void pause(Control.Restoration restoration) {
        register();
        handle.execute(
                "UPDATE controls SET paused = TRUE, restoration = ? WHERE domain = ?", restoration, domain.name());
    }

    public void resume() {
        handle.execute("UPDATE controls SET paused = FALSE WHERE domain = ?", domain.name());
    }

    /** Moves a restoration on, unless an operator has changed it meanwhile. */
    public void advance(Control.Restoration from, Control.Restoration to) {
        handle.execute(
                "UPDATE controls SET restoration = ? WHERE domain = ? AND restoration = ?", to, domain.name(), from);
    }
}

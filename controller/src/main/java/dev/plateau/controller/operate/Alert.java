package dev.plateau.controller.operate;

import java.util.List;

/**
 * Something about a domain that a person should know now. It lasts exactly as long as its cause.
 *
 * @param advice what to check or do
 * @param cells those concerned, if any
 */
public record Alert(Kind kind, String message, String advice, List<String> cells) {

    /** What is wrong, gravest first. */
    public enum Kind {
        /** This replica's steps fail, or one does not end. */
        FAILING(Severity.CRITICAL),
        NOT_RUNNING(Severity.CRITICAL),
        /** Read-back does not show a rollback, a wake, the cover for an outage, or the relations of a stopped restore. */
        UNDO_OWED(Severity.CRITICAL),
        NOT_RESTORED(Severity.CRITICAL),
        ADAPTER_DOWN(Severity.CRITICAL),
        STALLED(Severity.CRITICAL),
        PLUGIN_FAILING(Severity.CRITICAL),
        /** The configuration names something that selects nothing. */
        MISNAMED(Severity.WARNING),
        /** A cell on air has had no usable data for longer than a feed may be silent. */
        NO_DATA(Severity.WARNING),
        QUARANTINED(Severity.WARNING),
        OFF_AIR(Severity.WARNING),
        CONFIG_REFUSED(Severity.WARNING),
        APPROVAL_LAPSED(Severity.WARNING),
        YIELDED(Severity.INFO);

        private final Severity severity;

        Kind(Severity severity) {
            this.severity = severity;
        }

        public Severity severity() {
            return severity;
        }
    }

    /** How soon someone should look. */
    public enum Severity {
        CRITICAL,
        WARNING,
        INFO
    }
}

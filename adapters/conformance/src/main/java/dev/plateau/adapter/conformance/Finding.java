package dev.plateau.adapter.conformance;

/**
 * The result of one check.
 *
 * @param check its stable name, such as {@code fencing}
 * @param detail what was seen, or why the check could not run
 */
public record Finding(String check, Verdict verdict, String detail) {
    public enum Verdict {
        PASS,
        /** The adapter leaves out something that the contract recommends. */
        WARN,
        /** The check could not run, so it shows nothing either way. */
        SKIP,
        FAIL
    }
}

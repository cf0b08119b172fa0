package dev.plateau.cli;

/** Ends a command with one message on standard error, and no stack trace. */
public final class CommandException extends RuntimeException {
    private final int exitCode;

    /** Bad input or usage. */
    public CommandException(String message) {
        this(message, ExitCode.BAD_INPUT);
    }

    public CommandException(String message, int exitCode) {
        super(message);
        this.exitCode = exitCode;
    }

    int exitCode() {
        return exitCode;
    }
}

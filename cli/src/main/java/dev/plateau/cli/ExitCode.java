package dev.plateau.cli;

/** The exit codes that all commands share. */
public final class ExitCode {
    public static final int OK = 0;
    /** The command could not do its work, though its input was sound. */
    public static final int FAILED = 1;
    /** Bad input or usage. */
    public static final int BAD_INPUT = 2;
    /** The answer is bad news: the network is overloaded or infeasible, or the target is out of reach. */
    public static final int NOT_MET = 3;
    /** The solve stopped early. */
    public static final int NOT_CONVERGED = 4;

    private ExitCode() {}
}

package dev.plateau.cli;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.plugin.PluginException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into one message and an exit code. Only our own bugs show a stack trace. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
    private final PrintWriter err;

    Failures(PrintWriter err) {
        this.err = err;
    }

    @Override
    public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
        return report(failure);
    }

    @Override
    public int handleParseException(ParameterException failure, String[] args) {
        err.println("plateau: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("Run \"" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help\" for the usage.");
        return ExitCode.BAD_INPUT;
    }

    int report(Throwable failure) {
        if (ranOutOfMemory(failure)) {
            long heapMb = Runtime.getRuntime().maxMemory() >> 20;
            err.println("plateau: out of memory: this work needs more than the " + heapMb + " MB that Java may use."
                    + " Allow more, as in PLATEAU_JAVA_OPTS=-Xmx" + 2 * heapMb
                    + "m, or split the case by carrier or area.");
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return report(unchecked.getCause());
        }
        if (failure instanceof FileSystemException file) {
            err.println("plateau: " + file.getFile() + ": " + BadInputException.reason(file));
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof CommandException
                || failure instanceof BadInputException
                || failure instanceof PluginException
                || failure instanceof IllegalArgumentException
                || failure instanceof IOException) {
            err.println("plateau: " + failure.getMessage());
            return failure instanceof CommandException command ? command.exitCode() : ExitCode.BAD_INPUT;
        }
        err.println("plateau: this is a bug in Plateau; please report it with the lines below.");
        failure.printStackTrace(err);
        return ExitCode.FAILED;
    }

    /** Worker threads and picocli both wrap the error. */
    private static boolean ranOutOfMemory(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof OutOfMemoryError || (cause != null && ranOutOfMemory(cause));
    }
}

package dev.plateau.casefile.table;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipException;

/** A file cannot be used. The message is for its owner: it names the file, the line where there is one, and the cause. */
public final class BadInputException extends RuntimeException {
    public BadInputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    public BadInputException(Path file, long line, String cause) {
        super(file + " line " + line + ": " + cause);
    }

    private BadInputException(String message) {
        super(message);
    }

    /** The same fault of a temporary copy, under the name that its owner knows. */
    public BadInputException renamed(Path copy, Path name) {
        return new BadInputException(String.valueOf(getMessage()).replace(copy.toString(), name.toString()));
    }

    /** The same fault, followed by what to do about it. */
    public BadInputException withAdvice(String advice) {
        return new BadInputException(getMessage() + "; " + advice);
    }

    /** A name for messages, of a sheet or a member within a file. */
    static Path partOf(Path file, String ending) {
        try {
            return Path.of(file + Spelling.printable(ending));
        } catch (InvalidPathException e) {
            return file;
        }
    }

    /** Why a file could not be read or written, in plain words and without its name. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException) {
            return "it is a file, where a folder is needed";
        } else if (failure instanceof FileSystemException named) {
            return Objects.requireNonNullElse(named.getReason(), "it cannot be used");
        } else if (failure instanceof EOFException) {
            return "the gzip file is truncated; copy or export it again";
        } else if (failure instanceof ZipException) {
            return "the gzip file is damaged (" + failure.getMessage() + "); copy or export it again";
        }
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
}

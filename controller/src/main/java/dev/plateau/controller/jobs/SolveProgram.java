package dev.plateau.controller.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The program that does a job. It starts in the job's folder, reads the case in {@link #CASE}, writes the files of
 * {@link JobFile} with the result on standard output, tells its progress on standard error, and exits as {@code plateau
 * solve} does.
 */
public interface SolveProgram {
    String CASE = "case";

    /** The tables of a case. Its files have these names, and an ending that tells their form. */
    List<String> TABLES = List.of("cells", "samples", "periods", "relations");

    record Option(String name, String value) {}

    /**
     * The command line.
     *
     * @throws IllegalArgumentException for an option that a job cannot take
     */
    List<String> command(List<Option> options, int heapMegabytes, int threads);

    /** Whether the program would read this file of its case. */
    boolean reads(Path file) throws IOException;
}

package dev.plateau.controller.jobs;

import java.util.List;

/**
 * The program that does a job. It starts in the job's folder, reads the case in {@link #CASE}, writes the files of
 * {@link JobFile} with the result on standard output, tells its progress on standard error, and exits as {@code plateau
 * solve} does.
 */
public interface SolveProgram {
    String CASE = "case";

    record Option(String name, String value) {}

    /**
     * The command line.
     *
     * @throws IllegalArgumentException for an option that a job cannot take
     */
    List<String> command(List<Option> options, int heapMegabytes, int threads);
}

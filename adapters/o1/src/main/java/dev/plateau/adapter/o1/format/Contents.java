package dev.plateau.adapter.o1.format;

/** Receives what a file holds, as it is read. */
public interface Contents {
    /** Counters that are not wanted are skipped without being copied. */
    boolean wants(String counter);

    void counters(CounterRow row);

    void report(Report report);

    /** Something in the file was passed over. */
    void skipped(Finding why, String example);
}

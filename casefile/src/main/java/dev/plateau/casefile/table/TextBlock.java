package dev.plateau.casefile.table;

/** A stretch of a file that holds whole rows, so that one thread can parse it alone. It ends with a line end. */
final class TextBlock {
    /** Room after the text, for a closing line end and for reading eight bytes at a time. */
    static final int SLACK_BYTES = 16;

    byte[] bytes = new byte[0];
    int length;
    long firstLine;
    /** Whether the file stopped without a line end, as one that was cut off does. */
    boolean endsAbruptly;
}

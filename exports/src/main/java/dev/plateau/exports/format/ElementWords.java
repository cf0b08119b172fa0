package dev.plateau.exports.format;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An element's text, and the words in it. Most are small whole numbers, which are read without making strings. */
final class ElementWords {
    private static final int MAX_DIGITS = 9;

    private char[] text = new char[256];
    private int length;

    /** For each word: its start, its end and its value. */
    private int[] words = new int[3 * 16];

    private int count;

    void clear() {
        length = 0;
    }

    void append(char[] more, int from, int size) {
        if (length + size > text.length) {
            text = Arrays.copyOf(text, 2 * (length + size));
        }
        System.arraycopy(more, from, text, length, size);
        length += size;
    }

    String text() {
        return new String(text, 0, length).strip();
    }

    /** Splits the text at white space, for the methods below. */
    ElementWords split() {
        int used = 0;
        for (int at = 0; at < length; at++) {
            if (text[at] <= ' ') {
                continue;
            }
            if (used == words.length) {
                words = Arrays.copyOf(words, 2 * used);
            }
            int start = at;
            int value = 0;
            int negativeUnlessDigits = 0;
            for (; at < length && text[at] > ' '; at++) {
                int digit = text[at] - '0';
                negativeUnlessDigits |= digit | (9 - digit);
                value = 10 * value + digit;
            }
            words[used++] = start;
            words[used++] = at;
            words[used++] = negativeUnlessDigits < 0 || at - start > MAX_DIGITS ? -1 : value;
        }
        count = used / 3;
        return this;
    }

    int count() {
        return count;
    }

    String word(int index) {
        return new String(text, words[3 * index], words[3 * index + 1] - words[3 * index]);
    }

    /** The word as a whole number of 0 or more; negative if it is anything else. */
    int wholeNumber(int index) {
        return words[3 * index + 2];
    }

    List<String> toList() {
        return IntStream.range(0, count).mapToObj(this::word).toList();
    }
}

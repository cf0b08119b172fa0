package dev.plateau.casefile.table;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Tells the Windows code page of text that is not UTF-8. Detectors made for prose fail on a few cell names, so this asks
 * only under which page the text is valid, and made of the everyday letters of that page's script.
 */
final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** Hangul's codes are also the first two thirds of everyday Chinese, so a few letters cannot show Korean. */
    private static final int FEWEST_KOREAN_LETTERS = 12;

    /** {@code everyday} takes a letter's one or two bytes as a number. */
    private record Page(String name, IntPredicate everyday, int fewestLetters) {}

    /** Of two that fit equally well, the earlier wins. */
    private static final List<Page> PAGES = List.of(
            new Page(
                    "x-windows-949",
                    code -> isPair(code, 0xb0, 0xc8) || isPair(code, 0xa1, 0xa3),
                    FEWEST_KOREAN_LETTERS),
            new Page("GB18030", code -> isPair(code, 0xb0, 0xd7) || isPair(code, 0xa1, 0xa3), 1),
            new Page("windows-1251", code -> code >= 0xc0 || code == 0xa8 || code == 0xb8 || code == 0xb9, 1),
            new Page("windows-31j", code -> code >= 0x8140 && code <= 0x9872, 1),
            new Page("x-windows-950", code -> code >= 0xa140 && code <= 0xc67e, 1));

    private CodePages() {}

    /** The encoding of a stretch of text, which may stop in the middle of a character. */
    static Charset of(byte[] sample) {
        if (!StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), false)
                .isError()) {
            return StandardCharsets.UTF_8;
        }
        Charset best = WESTERN;
        double bestShare = 0.6;
        if (looksWestern(sample)) {
            return best;
        }
        for (Page page : PAGES) {
            double share = Charset.isSupported(page.name) ? everydayShare(sample, page) : 0;
            if (share > bestShare) {
                best = Charset.forName(page.name);
                bestShare = share;
            }
        }
        return best;
    }

    /** Western accents stand alone among plain letters. Files pasted together from two sources also hold some UTF-8. */
    private static boolean looksWestern(byte[] sample) {
        int high = 0;
        int western = 0;
        for (int at = 0, end; at < sample.length; at = end + 1) {
            for (end = at; end < sample.length && sample[end] < 0; ) {
                end++;
            }
            int first = sample[at] & 0xff;
            int length = end - at;
            boolean kana = first >= 0x81 && first <= 0x83;
            boolean inWord = (at > 0 && Character.isLetter(sample[at - 1]))
                    || (end < sample.length && Character.isLetter(sample[end]));
            boolean pair = length == 2 && inWord && (first == 0xc3 || first >= 0xe0 || first == 0xc7);
            high += length;
            western += (length == 1 && !kana) || pair ? length : 0;
        }
        return 2 * western > high;
    }

    private static double everydayShare(byte[] sample, Page page) {
        Charset charset = Charset.forName(page.name);
        CharBuffer text = CharBuffer.allocate(sample.length);
        if (charset.newDecoder().decode(ByteBuffer.wrap(sample), text, false).isError()) {
            return 0;
        }
        int[] codes = text.flip()
                .codePoints()
                .filter(letter -> letter > 0x7f)
                .distinct()
                .map(letter -> codeOf(Character.toString(letter).getBytes(charset)))
                .toArray();
        int everyday = 0;
        for (int code : codes) {
            everyday += page.everyday.test(code) ? 1 : 0;
        }
        return codes.length < page.fewestLetters ? 0 : (double) everyday / codes.length;
    }

    private static int codeOf(byte[] bytes) {
        return bytes.length == 1 ? bytes[0] & 0xff : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    }

    private static boolean isPair(int code, int lowestLead, int highestLead) {
        return code >> 8 >= lowestLead && code >> 8 <= highestLead && (code & 0xff) >= 0xa1;
    }
}

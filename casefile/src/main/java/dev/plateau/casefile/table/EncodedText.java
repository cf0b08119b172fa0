package dev.plateau.casefile.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Objects;
import java.util.Optional;
import org.mozilla.universalchardet.UnicodeBOMInputStream;
import org.mozilla.universalchardet.UniversalDetector;

/** Bytes that can be read as text, as often as they are asked for. */
public record EncodedText(Bytes bytes, Charset charset) {
    /** The system property, set by {@code --encoding}, that names the encoding of text that is not plainly Unicode. */
    public static final String ENCODING_PROPERTY = "plateau.encoding";

    /** Stands for bytes that the encoding does not have. It is no character, so no sound file holds it. */
    public static final char UNREADABLE = '\uffff';

    /** Opens the bytes from their start. */
    public interface Bytes {
        InputStream open() throws IOException;
    }

    public static EncodedText detect(Bytes bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            String found = Objects.requireNonNullElse(UniversalDetector.detectCharset(in), "windows-1252");
            String name = isUnicode(found) ? found : System.getProperty(ENCODING_PROPERTY, found);
            if (!Charset.isSupported(name)) {
                throw new IOException("the encoding " + name + " is not known; name another with --encoding");
            }
            return new EncodedText(bytes, Charset.forName(name));
        }
    }

    /** The text, without a byte-order mark. */
    public Reader open() throws IOException {
        return new InputStreamReader(
                new UnicodeBOMInputStream(bytes.open(), true),
                charset.newDecoder()
                        .replaceWith(String.valueOf(UNREADABLE))
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE));
    }

    /** The encoding, unless it is Unicode. */
    public Optional<Charset> codePage() {
        return isUnicode(charset.name()) ? Optional.empty() : Optional.of(charset);
    }

    /** What to tell someone whose text reads wrongly. */
    public String remedy() {
        return "the file was read as " + charset
                + "; if that is wrong, name its encoding with --encoding, or save it as UTF-8";
    }

    private static boolean isUnicode(String encoding) {
        return encoding.startsWith("UTF") || encoding.equals("US-ASCII");
    }
}

package dev.plateau.cli;

import dev.plateau.casefile.table.EncodedText;
import dev.plateau.casefile.table.Spelling;
import java.nio.charset.Charset;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** {@code --encoding}, which holds for the whole process, wherever in it a file is read. */
final class EncodingOption implements ITypeConverter<String> {
    private EncodingOption() {}

    static OptionSpec spec() {
        return OptionSpec.builder("--encoding")
                .paramLabel("NAME")
                .type(String.class)
                .description("Of files that are not Unicode, such as windows-1251 or GBK. Default: detected.")
                .converters(new EncodingOption())
                .build();
    }

    @Override
    public String convert(String name) {
        try {
            System.setProperty(
                    EncodedText.ENCODING_PROPERTY, Charset.forName(name).name());
            return name;
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(
                    Spelling.quote(name) + " is not an encoding, such as windows-1251 or GBK");
        }
    }
}

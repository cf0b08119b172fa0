package dev.plateau.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.LoadCost;
import dev.plateau.plugin.testing.PluginCheck;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
    @TempDir
    Path folder;

    private record Made(String name, Function<PluginOptions, Extension> maker) implements Plugin {
        @Override
        public Extension create(PluginOptions options) {
            return maker.apply(options);
        }
    }

    /** Listed only in the jar that a test writes. */
    public static final class Square implements Plugin {
        @Override
        public String name() {
            return "square";
        }

        @Override
        public CellCost create(PluginOptions options) {
            double weight = options.number("weight", 1);
            return cells -> (cell, period, load) -> weight * load * load;
        }
    }

    @Test
    void findsAPluginThatAJarListsAndGivesItItsOptions() throws IOException {
        assertThat(Plugins.load(folder.resolve("absent")).names()).isEmpty();
        writeJar(Square.class.getName());

        LoadCost cost = Plugins.load(folder).cost("square", Map.of("weight", "3"), List.of());

        assertThat(cost.of(0, 0, 0.5)).isEqualTo(0.75);
        assertThat(cost.slope(0, 0, 0.5)).isCloseTo(3, within(1e-6));
    }

    @Test
    void namesAJarThatIsDamagedOrLacksItsClass() throws IOException {
        writeJar("com.example.Absent");
        assertThatThrownBy(() -> Plugins.load(folder))
                .isInstanceOf(PluginException.class)
                .hasMessageContaining("com.example.Absent");

        Files.writeString(folder.resolve("a.jar"), "half a download");
        assertThatThrownBy(() -> Plugins.load(folder)).hasMessageContaining("a.jar is not a jar");
    }

    @Test
    void namesAWrongNameOrOption() {
        Plugins plugins = Plugins.of(List.of(new Square()));

        assertThatThrownBy(() -> plugins.create("sqare", Map.of()))
                .hasMessage("Plug-in sqare is not installed; the plug-in folder has square.");
        assertThatThrownBy(() -> plugins.create("square", Map.of("wieght", 2)))
                .hasMessageContaining("no option wieght; use one of: weight");
        assertThatThrownBy(() -> plugins.create("square", Map.of("weight", "NaN")))
                .hasMessageContaining("must be a number");
        assertThatThrownBy(() -> plugins.and(List.of(new Square()))).hasMessageContaining("installed twice");
    }

    @Test
    void theKitPassesASoundPluginAndNamesWhatIsWrongWithOthers() {
        PluginCheck.verify(new Square(), Map.of());

        assertKitRefuses(
                (CellCost) cells -> (cell, period, load) -> 1 / (1 - load), "gave Infinity for usual at load 1.000");
        assertKitRefuses((HarmCheck) (cell, domain) -> Optional.of("" + cell.rsrpDbm()[0]), "ArrayIndexOutOfBounds");
        assertKitRefuses(new Extension() {}, "not a guard");
        assertKitRefuses(
                new Guard() {
                    @Override
                    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
                        return PowerBound.atLeast(cell.previous().powerDbm(), "they had it before");
                    }
                },
                "no power is from NaN");
    }

    private static void assertKitRefuses(Extension extension, String why) {
        assertThatThrownBy(() -> PluginCheck.verify(new Made("odd", options -> extension), Map.of()))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("Plug-in odd", why);
    }

    private void writeJar(String listed) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("mine.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            jar.write(listed.getBytes(StandardCharsets.UTF_8));
        }
    }
}

package dev.plateau.cli.release;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.cli.CommandRun;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.StoreConfig;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.store.Store;
import dev.plateau.model.lever.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the migration makes of a release's store, beyond what that release showed of it. */
class OldStoreTest {
    private static final Path RELEASES = Path.of(System.getProperty("plateau.root"), "cli/src/test/release");

    @TempDir
    Path work;

    @ParameterizedTest
    @ValueSource(strings = {"7ba8f8f", "e765c2a"})
    void itsCyclesCanBeDecidedUnderThePresentPolicy(String release) throws IOException {
        CommandRun replay = plateau("replay", "--present-policy", "--json", "--config", copy(release));

        assertThat(replay.exitCode()).as(replay.err()).isZero();
        assertThat(replay.json().get("cycles")).hasSize(2);
    }

    /** That release moved only the cells to a domain's new name, and left their offsets under the old one. */
    @Test
    void offsetsThatARenameHadStrandedAreFoundAgain() throws Exception {
        Path config = copy("e765c2a");
        Path whole = Files.copy(work.resolve("plateau.db"), work.resolve("whole.db"));
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + work.resolve("plateau.db"));
                Statement sql = database.createStatement()) {
            sql.execute("UPDATE cells SET domain = 'town' WHERE domain = 'north'");
        }
        StoreConfig renamed = Config.read(config).store();

        assertThat(shifts(renamed, "town"))
                .isNotEmpty()
                .isEqualTo(shifts(renamed.at(new StoreConfig.Sqlite(whole)), "north"));
    }

    private Path copy(String release) throws IOException {
        Files.copy(RELEASES.resolve(release).resolve("plateau.db"), work.resolve("plateau.db"));
        return RunningController.configure(RELEASES.resolve(release), work, "127.0.0.1:1", "file: plateau.db");
    }

    /** The baseline and the value of each relation that is off its baseline. */
    private static Map<Address, List<Double>> shifts(StoreConfig config, String domain) {
        try (Store store = Store.existing(config)) {
            return store.read(tables -> tables.settings(domain).all()).stream()
                    .filter(setting -> setting.isOfRelation() && setting.isMoved())
                    .collect(Collectors.toMap(
                            Setting::address, setting -> List.of(setting.baseline(), setting.value())));
        }
    }
}

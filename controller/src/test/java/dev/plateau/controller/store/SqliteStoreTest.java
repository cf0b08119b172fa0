package dev.plateau.controller.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.config.StoreConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SqliteStoreTest extends StoreContract {
    @Override
    Map<String, Object> location() {
        return Map.of("file", "odd name?#%20.db");
    }

    @BeforeEach
    void openStore() {
        open();
    }

    @AfterEach
    void closeStore() {
        store.close();
    }

    @Test
    void refusesASecondControllerUntilTheFirstHasGoneEvenThroughALink() throws IOException {
        Files.createSymbolicLink(folder.resolve("link.db"), folder.resolve("odd name?#%20.db"));
        StoreConfig linked = config(Map.of("file", "link.db"));
        ControllerLock first = ControllerLock.take(store.config()).orElseThrow();

        assertThatThrownBy(() -> ControllerLock.take(linked)).isInstanceOf(StoreException.InUse.class);
        first.close();
        ControllerLock.take(linked).orElseThrow().close();
    }

    @Test
    void leavesAFileThatIsNotAStoreAsItIs() throws IOException {
        Path notes = Files.writeString(
                folder.resolve("notes.txt"), "These are my notes, and no database at all.\n".repeat(50));

        try (Store wrong = new Store(config(Map.of("file", "notes.txt")))) {
            assertThatThrownBy(() -> wrong.lease(Leases::current))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("not a database");
        }
        assertThat(notes).content().startsWith("These are my notes");
    }
}

package dev.plateau.controller.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.Rig;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PostgresStoreTest extends StoreContract {
    private PostgresSchema schema;

    @Override
    Map<String, Object> location() {
        return Map.of("url", schema.url());
    }

    @BeforeEach
    void openStore() {
        schema = new PostgresSchema();
        open();
    }

    @AfterEach
    void closeStore() {
        if (schema != null) {
            store.close();
            schema.close();
        }
    }

    @Test
    void aReplicaThatFreezesInsideATransactionNeitherBlocksItsSuccessorNorCommits() {
        try (Store successor = new Store(store.config())) {
            assertThatThrownBy(() -> store.write(lease, tables -> {
                        enrol(tables, "A", 43);
                        schema.execute("UPDATE leases SET expires_at = 0");
                        Rig.await(
                                "the successor has the lease",
                                () -> take(successor, LONG).isPresent());
                    }))
                    .isInstanceOf(StoreException.class);

            assertThat(successor.<Integer>read(tables -> tables.cells(CITY).count()))
                    .isZero();
        }
    }
}

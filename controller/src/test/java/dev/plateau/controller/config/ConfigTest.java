package dev.plateau.controller.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.config.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
    private static final String LEAST = """
            adapters:
              ran: {address: "localhost:50051"}
            domains:
              city:
            """;

    @TempDir
    Path folder;

    @Test
    void defaultsAreThoseForALiveNetwork() throws IOException {
        Config config = read(LEAST);
        DomainConfig city = config.domains().get(0);

        assertThat(city.mode()).isEqualTo(Mode.SHADOW);
        assertThat(city.adapters()).containsExactly("ran");
        assertThat(city.policy().goal().objective()).isEqualTo("overload");
        assertThat(city.policy().outlook().enabled()).isTrue();
        assertThat(city.policy().limits()).matches(limits -> limits.minSinrDb() == -3 && limits.deadBandDb() == 1);
        assertThat(city.policy().limits())
                .matches(limits -> limits.maxStepDb() == 2 && limits.maxFromBaselineDb() == 6);
        assertThat(config.store().location()).isEqualTo(new StoreConfig.Sqlite(folder.resolve("plateau.db")));
    }

    @Test
    void aDomainsPolicyOverridesTheSharedOneKeyByKey() throws IOException {
        Policy policy = read(LEAST + """
                    policy: {limits: {max_step_db: 1}}
                policy: {limits: {max_step_db: 3, max_from_baseline_db: off}}
                """).domains().get(0).policy();

        assertThat(policy.limits().maxStepDb()).isEqualTo(1);
        assertThat(policy.limits().maxFromBaselineDb()).isInfinite();
    }

    @Test
    void anAliasRepeatsASectionAndAnEmptyKeyKeepsItsDefault() throws IOException {
        Config config = read(LEAST.replace("}", ", tls: }") + """
                policy: &gentle {limits: {max_step_db: 1, max_from_baseline_db: }}
              town: {policy: *gentle, exclude: }
            """);

        assertThat(config.domains().get(1).policy().limits())
                .matches(limits -> limits.maxStepDb() == 1 && limits.maxFromBaselineDb() == 6);
        assertThat(config.adapters().get(0).tls()).isNotNull();
    }

    @Test
    void cellNamesStayAsWrittenAndOnlyAStarIsSpecial() throws IOException {
        CellNames names = read(LEAST + "    exclude: [007, 1e3, no, \"a.*-x*z\"]\n")
                .domains()
                .get(0)
                .excluded();

        assertThat(List.of("007", "1e3", "no", "a.-xz", "a.12-x-xz")).allMatch(names::contains);
        assertThat(List.of("7", "1000.0", "false", "ab-xz", "a.z")).noneMatch(names::contains);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void readsAFileAsWindowsSavesIt(String encoding) throws IOException {
        Path file = Files.write(
                folder.resolve("windows.yaml"),
                ("\uFEFF" + LEAST + "    mode: Auto\n").replace("\n", "\r\n").getBytes(encoding));

        assertThat(Config.read(file).domains().get(0).mode()).isEqualTo(Mode.AUTO);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~    mdoe: auto~                                 | line 5: domains.city.mdoe: unknown key; did you mean "mode"?
            ~    mode: automatic~                            | line 5: domains.city.mode: "automatic" is not known; use one of: shadow, approve, auto
            ~    poll: 10~                                   | domains.city.poll: must be a length of time such as
            ~    adapters: [rna]~                            | "rna" is not under adapters; did you mean "ran"?
            ~  city: {}~                                     | line 5: domains.city: is given twice
            ~  a/b: {}~                                      | domains.a/b: a name is up to 64 letters
            policy: {limits: {max_step: 1}}                  | did you mean "max_step_db"?
            policy: {limits: {max_step_db: "1,5"}}           | write decimals with a point
            policy: {limits: {max_step_db: .nan}}            | must be a number from 0.01 to 100
            policy: {goal: {trigger_load: 80}}               | policy.goal.trigger_load: must be a number from 0 to 1
            policy: {goal: {trigger_load: 0.05}}             | policy.goal.return_margin: must be under trigger_load
            policy: {limits: {change_windows: [{from: 9, to: 4:00}]}} | change_windows[0].from: must be a time of day
            policy: fast                                     | line 5: policy: must hold keys
            store: {password: secret}                        | use password_file or password_env
            store: {url: "postgresql://u:secret@db/plateau"} | store.url: must hold no credentials
            store: {url: "postgres://db/p", password_env: X_UNSET} | store.password_env: the environment variable that it names is not set
            adapters: {}                                     | line 5: adapters: is given twice
            ~    policy: {verify: {kpis: {mos: }}}~          | domains.city.policy.verify.kpis.mos: is missing
            ~    policy: {verify: {kpis: 3}}~                | domains.city.policy.verify.kpis: must hold keys
            ~    policy: {verify: {kpis: {mos: high}}}~      | kpis.mos: must be a number from 0
            ~    exclude: [[A, B]]~                          | exclude[0]: must be a single value
            policy: {limits: {change_windows: {form: 9:00}}} | unknown key; did you mean "from"?
            policy: {limits: {hold_down_cycles: 1.5}}        | must be a whole number
            policy: &again {goal: *again}                    | aliases that repeat without end
            polcy: {}                                        | line 5: polcy: unknown key; did you mean "policy"?
            store: [a, b                                     | not valid YAML
            """)
    void namesTheKeyAndTheFix(String line, String message) {
        assertThatThrownBy(() -> read(LEAST + line + "\n"))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith(folder.resolve("plateau.yaml").toString())
                .hasMessageContaining(message)
                .hasMessageNotContaining("secret");
    }

    @Test
    void refusesPlaintextToAnotherMachineUnlessTold() throws IOException {
        String remote = LEAST.replace("localhost:50051\"", "adapter.example:50051\"%s");

        assertThatThrownBy(() -> read(remote.formatted(""))).hasMessageContaining("add a tls section");
        assertThat(read(remote.formatted(", insecure: true")).adapters().get(0).tls())
                .isNull();
    }

    @Test
    void takesAPasswordFromAFileAndNeverPrintsIt() throws IOException {
        Files.writeString(folder.resolve("password"), "hunter2\n");

        StoreConfig store = read(LEAST + "store: {url: \"postgresql://db.example/plateau\", password_file: password}")
                .store();

        assertThat(((StoreConfig.Postgres) store.location()).password().value()).isEqualTo("hunter2");
        assertThat(store.toString()).doesNotContain("hunter2");
    }

    @Test
    void refusesDeepNestingAndBytesThatAreNotText() throws IOException {
        assertThatThrownBy(() -> read("[".repeat(100_000))).isInstanceOf(ConfigException.class);
        Path binary = Files.write(folder.resolve("binary.yaml"), new byte[] {'a', ':', ' ', (byte) 0xC3, 1, '\n'});
        assertThatThrownBy(() -> Config.read(binary)).hasMessageContaining("not valid YAML");
    }

    @ParameterizedTest
    @CsvSource({
        "2025-01-10T20:59:00Z, false",
        "2025-01-10T21:00:00Z, true",
        "2025-01-11T02:59:00Z, true",
        "2025-01-11T03:00:00Z, false",
        "2025-01-10T02:00:00Z, false",
        "2025-07-11T20:00:00Z, true"
    })
    void aWindowPastMidnightBelongsToTheDayItOpensInItsOwnZone(Instant instant, boolean open) throws IOException {
        Config config = read(LEAST
                + "policy: {limits: {change_windows: {days: [Fri], from: 22:00, to: 4:00, zone: Europe/Berlin}}}");

        assertThat(config.domains().get(0).policy().limits().allowsChangesAt(instant))
                .isEqualTo(open);
    }

    private Config read(String yaml) throws IOException {
        return Config.read(Files.writeString(folder.resolve("plateau.yaml"), yaml));
    }
}

package dev.plateau.proto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only parses text: nothing here looks up a name or opens a connection. */
class AdapterChannelsTest {
    @ParameterizedTest
    @CsvSource({
        "localhost:1, true",
        "127.0.0.1:50051, true",
        "[::1]:50051, true",
        "ran_adapter:50051, false",
        "127.0.0.1.invalid:50051, false",
        "localhost.invalid:50051, false"
    })
    void knowsLoopbackByItsSpelling(String address, boolean loopback) {
        assertThat(AdapterChannels.isLoopback(address)).isEqualTo(loopback);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "localhost", ":1", "localhost:0", "localhost:70000", "http://localhost:1", "a b:1"})
    void explainsAnAddressThatIsNotHostAndPort(String address) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AdapterChannels.isLoopback(address))
                .withMessageContaining("HOST:PORT");
    }
}

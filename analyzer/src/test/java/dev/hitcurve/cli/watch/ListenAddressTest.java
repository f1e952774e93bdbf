package dev.hitcurve.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hitcurve.support.UsageException;
import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListenAddressTest {
  @ParameterizedTest
  @CsvSource({"9464, 127.0.0.1", ":9464, 127.0.0.1", "0.0.0.0:9464, 0.0.0.0", "[::1]:9464, ::1"})
  void onlyANamedHostLeavesLoopback(String text, String host) {
    assertThat(ListenAddress.parse(text)).isEqualTo(new InetSocketAddress(host, 9464));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "localhost", "65536", "-1", "http://localhost:1", "localhost:"})
  void anythingElseIsWrongUsage(String text) {
    assertThatThrownBy(() -> ListenAddress.parse(text))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("--listen");
  }
}

package dev.hitcurve.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.junit.jupiter.api.Test;

class SaltIdsTest {
  @Test
  void hardensAsTheJdksPbkdf2Does() throws GeneralSecurityException {
    var input =
        new PBEKeySpec("0badcafe".toCharArray(), "hitcurve saltId".getBytes(UTF_8), 200_000, 64);
    byte[] key =
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(input).getEncoded();

    assertThat(SaltIds.harden("0badcafe")).isEqualTo("pbkdf2-" + HexFormat.of().formatHex(key));
  }

  @Test
  void matchesIdsOfEitherForm() {
    String hardened = SaltIds.harden("0badcafe");

    assertThat(SaltIds.match("0badcafe", "0badcafe")).isTrue();
    assertThat(SaltIds.match("0badcafe", hardened)).isTrue();
    assertThat(SaltIds.match(hardened, "0badcafe")).isTrue();
    assertThat(SaltIds.match(hardened, hardened)).isTrue();
    assertThat(SaltIds.match("0badcafe", "0badcaff")).isFalse();
    assertThat(SaltIds.match("0badcaff", hardened)).isFalse();
    assertThat(SaltIds.match(SaltIds.harden("0badcaff"), hardened)).isFalse();
    assertThat(SaltIds.match("other text ".repeat(100), hardened)).isFalse();
  }
}

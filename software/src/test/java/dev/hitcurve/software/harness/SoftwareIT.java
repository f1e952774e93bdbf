package dev.hitcurve.software.harness;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SoftwareIT {
  @Test
  void resolvesTheNamedVersionWithItsDependencies() {
    assertThat(Software.jars("org.apache.derby:derby:10.16.1.1"))
        .extracting(jar -> jar.getFileName().toString())
        .containsExactly("derby-10.16.1.1.jar", "derbyshared-10.16.1.1.jar");
  }
}

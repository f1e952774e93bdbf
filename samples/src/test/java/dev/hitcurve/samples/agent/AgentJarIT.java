package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Launch;
import java.io.IOException;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;

class AgentJarIT {
  @Test
  void theJarHoldsNothingThatCouldClashWithAnApplication() throws IOException {
    try (JarFile jar = new JarFile(Launch.AGENT_JAR.toFile())) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .contains("dev/hitcurve/agent/shaded/bytebuddy/jar/asm/ClassReader.class")
          .allMatch(
              name ->
                  name.startsWith("dev/hitcurve/agent/")
                      || name.matches("META-INF/(MANIFEST.MF|NOTICE)"));
      assertThat(jar.getManifest().getMainAttributes().getValue("Boot-Class-Path")).isNull();
    }
  }
}

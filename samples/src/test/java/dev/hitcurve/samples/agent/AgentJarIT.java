package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentJarIT {
  @TempDir Path directory;

  @Test
  void theJarHoldsNothingThatCouldClashWithAnApplication() throws IOException {
    try (JarFile jar = new JarFile(Launch.AGENT_JAR.toFile())) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .contains("dev/hitcurve/agent/shaded/bytebuddy/jar/asm/ClassReader.class")
          .allMatch(
              name ->
                  name.startsWith("dev/hitcurve/agent/")
                      || name.matches(
                          "META-INF/(MANIFEST.MF|NOTICE)|native/hitcurve-linux-\\w+\\.so"));
      assertThat(jar.getManifest().getMainAttributes().getValue("Boot-Class-Path")).isNull();
    }
  }

  /** Without a class, the agent would quietly leave every question to the hooks. */
  @OnEachJdk
  void theJarHasAllThatTheTypePoolNeedsForRealLibraries(Jdk jdk) throws IOException {
    Run run =
        Launch.on(jdk, directory)
            .jvm("-Xlog:class+load,exceptions:file=jvm.log:none:filecount=0")
            .agent("probe=org.springframework.cache.Cache#get")
            .run(Loading.class, Jars.named("(guava|spring-core)-.*").toArray());

    assertThat(run.succeeded().err()).hasLineCount(2).contains("No call of");
    assertThat(Files.readAllLines(directory.resolve("jvm.log")))
        .anyMatch(line -> line.contains("bytebuddy.matcher.ModifierMatcher"))
        .noneMatch(line -> line.matches(".*NoClassDefFoundError.*bytebuddy.*"));
  }

  @Test
  void theTypePoolIsLoadedOnlyForProbedMethods() throws IOException {
    Launch.in(directory).jvm("-Xlog:class+load:file=jvm.log").agent("").run(Workload.class);

    assertThat(Files.readAllLines(directory.resolve("jvm.log")))
        .filteredOn(line -> line.contains("shaded.bytebuddy"))
        .isNotEmpty()
        .allMatch(line -> line.contains("bytebuddy.jar.asm"));
  }

  static final class Loading {
    public static void main(String[] jars) throws IOException {
      for (String jar : jars) {
        try (JarFile file = new JarFile(jar)) {
          file.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class"))
              .forEach(Loading::load);
        }
      }
    }

    private static void load(String file) {
      try {
        Class.forName(
            file.replace(".class", "").replace('/', '.'), false, Loading.class.getClassLoader());
      } catch (ClassNotFoundException | LinkageError e) {
        // It is for another JDK, or needs an optional library.
      }
    }
  }
}

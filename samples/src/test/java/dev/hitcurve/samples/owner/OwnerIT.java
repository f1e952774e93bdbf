package dev.hitcurve.samples.owner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hitcurve.samples.agent.Jars;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnerIT {
  private static final String TINY = "tiny-2.1.jar";

  @TempDir static Path built;
  private static Shop shop;
  private static List<Path> libraries;

  @TempDir Path directory;

  @BeforeAll
  static void build() throws IOException {
    shop = new Shop(built);
    libraries =
        List.of(
            Jars.write(built.resolve("core-1.0.jar"), shop.classes("", "com/acme/core")),
            Jars.write(
                built.resolve("billing-1.0.jar"),
                shop.artifact("com.acme", "billing", "1.0", "billing")),
            Jars.write(built.resolve(TINY), shop.artifact("net.tiny", "tiny", "2.1", "net/tiny")));
  }

  @Test
  void reportsOfferNoEditToADependencyAndFoldItsCache() throws IOException {
    unpack(shop.classes("", "com/acme/web"));
    assertOwners(launch().java("-cp", classPath(directory), Shop.MAIN).await(), TINY);

    Run text = Hitcurve.start(directory, "analyze", "app.hct", "--json", "app.json").succeeded();
    assertThat(text.out().replaceAll("\\s+", " "))
        .contains(
            "Not shown: 1 small cache inside dependencies (" + TINY + ")",
            "Its class is from the dependency " + TINY)
        .doesNotContain("Parser");
    Map<String, JsonNode> streams = new HashMap<>();
    new ObjectMapper()
        .readTree(directory.resolve("app.json").toFile())
        .get("streams")
        .forEach(stream -> streams.put(stream.get("name").asText(), stream));
    streams.forEach(
        (name, stream) -> {
          assertThat(stream.at("/advice/0/kind").asText()).as(name).isEqualTo("grow");
          assertThat(stream.at("/advice/0/paste").isTextual())
              .as(name)
              .isEqualTo(name.matches("Prices|Rates"));
        });
    assertThat(streams).containsOnlyKeys("Parser", "Prices", "Rates", "Main");

    assertThat(
            Hitcurve.start(directory, "analyze", "app.hct", "--stream", "Parser")
                .succeeded()
                .out()
                .replaceAll("\\s+", " "))
        .contains("belongs to the dependency " + TINY, "reached from your com.acme.web.Main.parse(")
        .doesNotContain("removeEldestEntry", "Not shown");
  }

  @Test
  void modulesInJars() throws IOException {
    Path web = Jars.write(directory.resolve("web-1.0.jar"), shop.classes("", "com/acme/web"));
    assertOwners(launch().java("-cp", classPath(web), Shop.MAIN).await(), TINY);
  }

  @Test
  void aShadedJar() throws IOException {
    Map<String, byte[]> entries = shop.classes("", "com/acme/web");
    for (Path library : libraries) {
      entries.putAll(Jars.read(library));
    }
    assertOwners(
        runJar(launch(), "app.jar", entries, "Main-Class: " + Shop.MAIN),
        "net.tiny:tiny:2.1 in app.jar");
  }

  @OnEachJdk
  void aSpringBootJar(Jdk jdk) throws IOException {
    assertOwners(
        runBoot(Launch.on(jdk, directory).agent(""), "app.jar", "BOOT-INF", "JarLauncher"), TINY);
  }

  @Test
  void aWar() throws IOException {
    assertOwners(runBoot(launch(), "my app.war", "WEB-INF", "WarLauncher"), TINY);
  }

  @Test
  void aJarThatTellsNothingIsNotHeldAgainstTheUser() throws IOException {
    Map<String, byte[]> entries = shop.classes("", "com/acme/web");
    for (String folder : List.of("com/acme/core", "billing", "net/tiny")) {
      entries.putAll(shop.classes("", folder));
    }
    Trace trace = runJar(launch(), "app.jar", entries, "Main-Class: " + Shop.MAIN).trace();
    assertThat(trace.stream("Parser").attributes())
        .doesNotContainKeys("dependency", "classDependency");
  }

  private static void assertOwners(Run run, String tiny) {
    Trace trace = run.trace();
    Map<String, String> parser = trace.stream("Parser").attributes();
    assertThat(parser).containsEntry("dependency", tiny);
    assertThat(parser.get("userFrame")).startsWith("com.acme.web.Main.parse(Main.java:");
    assertThat(parser.get("callSites")).contains("Main.parse").doesNotContain("Parser");
    assertThat(trace.stream("Main").attributes())
        .containsEntry("classDependency", tiny)
        .doesNotContainKey("dependency");
    for (String own : List.of("Prices", "Rates")) {
      assertThat(trace.stream(own).attributes())
          .as(own)
          .doesNotContainKeys("dependency", "classDependency");
    }
  }

  private Launch launch() {
    return Launch.in(directory).agent("out=app.hct");
  }

  private Run runBoot(Launch launch, String name, String folder, String launcher)
      throws IOException {
    Map<String, byte[]> entries = Jars.read(Jars.named("spring-boot-loader-\\d.*").get(0));
    entries.put(folder + "/classes/", new byte[0]);
    entries.putAll(shop.classes(folder + "/classes/", "com/acme/web"));
    for (Path library : libraries) {
      entries.put(folder + "/lib/" + library.getFileName(), Files.readAllBytes(library));
    }
    return runJar(
        launch,
        name,
        entries,
        "Main-Class: org.springframework.boot.loader.launch."
            + launcher
            + "\nStart-Class: "
            + Shop.MAIN);
  }

  private Run runJar(Launch launch, String name, Map<String, byte[]> entries, String manifest)
      throws IOException {
    entries.put(
        "META-INF/MANIFEST.MF", ("Manifest-Version: 1.0\n" + manifest + "\n").getBytes(UTF_8));
    return launch.java("-jar", Jars.write(directory.resolve(name), entries)).await();
  }

  private void unpack(Map<String, byte[]> entries) throws IOException {
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      Path file = directory.resolve(entry.getKey());
      Files.createDirectories(file.getParent());
      Files.write(file, entry.getValue());
    }
  }

  private static String classPath(Path main) {
    return main + File.pathSeparator + built.resolve("*");
  }
}

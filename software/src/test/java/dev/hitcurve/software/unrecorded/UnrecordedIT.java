package dev.hitcurve.software.unrecorded;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.software.harness.Software;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnrecordedIT {
  @TempDir Path directory;

  @Test
  void eachLibraryIsNamedAndItsSuggestedProbeRecordsItsLookups() throws IOException {
    record("");
    Run first = Hitcurve.start(directory, "analyze", "app.hct").await();
    String said = (first.out() + first.err()).replaceAll("\\s+", " ");
    assertThat(said)
        .contains(
            "Hazelcast is in use",
            "Berkeley DB JE is in use",
            "Ehcache 2 is in use",
            "Commons JCS is in use");
    List<String> probes =
        Pattern.compile("--agent '(probe=\\S+)'")
            .matcher(said)
            .results()
            .map(found -> found.group(1))
            .toList();

    record("," + String.join(",", probes));
    JsonNode report = analyze();

    assertThat(report.get("warnings").toString()).doesNotContain("is in use");
    Map.of(
            "Cache.get",
            OtherCaches.EHCACHE,
            "CompositeCache.get",
            OtherCaches.JCS_REGION,
            "Tree.search",
            OtherCaches.BERKELEY,
            "MapProxyImpl.get",
            OtherCaches.HAZELCAST)
        .forEach(
            (name, lookups) ->
                assertThat(
                        report
                            .get("streams")
                            .valueStream()
                            .filter(stream -> stream.get("name").asText().startsWith(name))
                            .filter(stream -> stream.get("references").asInt() > 100))
                    .as(name)
                    .singleElement()
                    .satisfies(
                        stream -> {
                          assertThat(stream.get("references").asInt()).isEqualTo(lookups);
                          assertThat(stream.get("distinct").asInt()).isEqualTo(OtherCaches.KEYS);
                        }));
  }

  @Test
  void mavensCachesAreGuicesAndTakeOneLine() throws IOException {
    Prerequisites.requireCommand("mvn");
    Files.writeString(
        directory.resolve("pom.xml"),
        "<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version></project>");
    Launch.in(directory)
        .environment(
            "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 " + Launch.agentFlag("out=app.hct,exclude=**"))
        .command("mvn", "--offline", "--quiet", "validate")
        .succeeded();

    JsonNode report = analyze();

    assertThat(report.get("streams"))
        .isNotEmpty()
        .allSatisfy(
            stream -> {
              assertThat(stream.get("dependency").asText()).endsWith(".jar");
              assertThat(stream.get("folded").asBoolean()).isTrue();
              assertThat(stream.get("advice").findValues("paste")).allMatch(JsonNode::isNull);
            });
    assertThat(report.at("/traces/0/folded").asText()).contains("guice");
  }

  private void record(String options) {
    Software.with(
            Launch.in(directory).agent("out=app.hct,overwrite=true,exclude=**" + options),
            "com.hazelcast:hazelcast:5.5.0",
            "com.sleepycat:je:18.3.12",
            "net.sf.ehcache:ehcache-core:2.6.11",
            "org.apache.commons:commons-jcs3-core:3.2.1")
        .run(OtherCaches.class)
        .succeeded();
  }

  private JsonNode analyze() throws IOException {
    return Hitcurve.json(
        Hitcurve.start(directory, "analyze", "app.hct", "--json", "-").succeeded());
  }
}

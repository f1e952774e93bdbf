package dev.hitcurve.software.ehcache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.software.harness.Software;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EhcacheXmlIT {
  private static final String JCACHE =
      """
      <config xmlns="http://www.ehcache.org/v3" xmlns:j="http://www.ehcache.org/v3/jsr107">
        <service>
          <j:defaults default-template="shared">
            <j:cache name="mapped" template="own"/>
          </j:defaults>
        </service>
        <!-- <cache alias="inherits"><heap>1</heap></cache> -->
        <cache alias="a&amp;b"><expiry><ttl unit="minutes">5</ttl></expiry><heap>100</heap></cache>
        <cache alias="inherits" uses-template="shared"><j:mbeans enable-statistics="true"/></cache>
        <cache alias="viaSpring"><resources><heap unit="entries">100</heap></resources></cache>
        <cache-template name="own"><heap>100</heap></cache-template>
        <cache-template name="shared">
          <expiry><tti unit="hours">1</tti></expiry>
          <heap unit="entries">100</heap>
        </cache-template>
      </config>""";

  private static final String NATIVE =
      """
      <e:config xmlns:e="http://www.ehcache.org/v3">
        <e:persistence directory="store"/>
        <e:cache alias="typed">
          <e:key-type>java.lang.Integer</e:key-type>
          <e:value-type>java.lang.String</e:value-type>
          <e:heap>100</e:heap>
        </e:cache>
        <e:cache alias="tiers" uses-template="types"></e:cache>
        <e:cache alias="offheap" uses-template="types">
          <e:resources><e:offheap unit="MB">1</e:offheap></e:resources>
        </e:cache>
        <e:cache alias="disk" uses-template="types">
          <e:resources><e:heap>20</e:heap><e:disk unit="MB">1</e:disk></e:resources>
        </e:cache>
        <e:cache alias="bytes" uses-template="types"><e:heap unit="kB">500</e:heap></e:cache>
        <e:cache-template name="types">
          <e:key-type>java.lang.Integer</e:key-type>
          <e:value-type>java.lang.String</e:value-type>
          <e:resources><e:heap>100</e:heap><e:offheap unit="MB">1</e:offheap></e:resources>
        </e:cache-template>
      </e:config>""";

  /** An element at the left margin, with its tag and its first attribute. */
  private static final Pattern PASTED =
      Pattern.compile("(?ms)^<([\\w:-]+)( \\w+=\"[^\"]*\")(?:[^\n]*/>$|.*?^</\\1>)");

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"3.12.0, 7.1.0", "3.9.11, 6.2.6"})
  void thePastedXmlLoadsAndHitsAsPromised(String ehcache, String spring) throws IOException {
    Files.writeString(directory.resolve("jcache.xml"), JCACHE);
    Files.writeString(directory.resolve("native.xml"), NATIVE);
    Run before = launch(ehcache, spring).agent("overflow=block,files=none").run(XmlCaches.class);
    Trace trace = before.trace();
    JsonNode report =
        Hitcurve.json(
            Hitcurve.start(
                directory,
                "analyze",
                before.traceFiles().get(0),
                "--policy",
                "lru",
                "--json",
                "-"));

    Map<String, JsonNode> advice = new HashMap<>();
    for (JsonNode stream : report.get("streams")) {
      String name = stream.get("name").asText();
      assertThat(trace.stream(name).hits()).as(name).isEqualTo(before.printed(name + ".hits"));
      assertThat(trace.stream(name).misses()).as(name).isEqualTo(before.printed(name + ".misses"));
      JsonNode first = stream.get("advice").get(0);
      assertThat(first.get("kind").asText()).as(name).isEqualTo("grow");
      assertThat(trace.stream(name).attributes()).doesNotContainKey("expiresByEntry");
      advice.put(name, first);
      paste(first.get("paste").asText());
    }
    assertThat(advice).hasSize(XmlCaches.THROUGH_JCACHE.size() + XmlCaches.DIRECT.size());
    assertThat(advice.get("a&b").get("paste").asText()).contains("<ttl unit=\"minutes\">5</ttl>");
    assertThat(advice.get("defaulted").get("paste").asText()).contains("<tti unit=\"hours\">1");
    assertThat(advice.get("tiers").get("paste").asText()).contains("<e:heap>100</e:heap>");
    assertThat(advice.get("tiers").get("action").asText()).contains("MiB off-heap");
    assertThat(advice.get("disk").get("bytesSaved").isNull()).as("it takes no heap").isTrue();

    Run after = launch(ehcache, spring).run(XmlCaches.class).succeeded();
    advice.forEach(
        (name, promise) ->
            assertThat((double) after.printed(name + ".hits") / XmlCaches.LOOKUPS)
                .as(name)
                .isCloseTo(promise.get("hitRate").asDouble(), within(0.02)));
  }

  private Launch launch(String ehcache, String spring) {
    Launch launch = Launch.in(directory).jvm("--add-opens=java.base/java.lang=ALL-UNNAMED");
    return Software.with(
        launch,
        "org.glassfish.jaxb:jaxb-runtime:2.3.9",
        "javax.cache:cache-api:1.1.1",
        "org.ehcache:ehcache:" + ehcache,
        "org.springframework:spring-context-support:" + spring);
  }

  /** Does as its comments say: an element replaces its namesake, or else is added. */
  private void paste(String lines) throws IOException {
    Path file = directory.resolve(lines.contains("In jcache.xml") ? "jcache.xml" : "native.xml");
    String xml = Files.readString(file).replaceAll("<!--.*-->", "");
    for (Matcher element = PASTED.matcher(lines); element.find(); ) {
      String tag = element.group(1);
      int start = xml.indexOf("<" + tag + element.group(2));
      if (start >= 0) {
        int end = xml.indexOf("</" + tag + ">", start) + tag.length() + 3;
        xml = xml.substring(0, start) + element.group() + xml.substring(end);
      } else {
        String parentsEnd = tag.equals("j:cache") ? "</j:defaults>" : "</config>";
        xml = xml.replace(parentsEnd, element.group() + parentsEnd);
      }
    }
    Files.writeString(file, xml);
  }
}

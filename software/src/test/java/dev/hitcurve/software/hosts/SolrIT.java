package dev.hitcurve.software.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.software.harness.Software;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolrIT {
  private static final String CACHES =
      """
      <filterCache size="20" autowarmCount="10"/>
      <queryResultCache size="30"/>
      <documentCache size="60" async="false"/>""";

  @TempDir Path directory;

  @Test
  void theNewestWithTwoCores() throws IOException {
    Consultation first = follow("9.10.1", "books/", "books", "films");

    for (String cache : SolrSearch.CACHES) {
      assertThat(first.trace.stream("films/" + cache).hits())
          .isEqualTo(first.run.printed("films/" + cache + ".hits"));
      assertThat(first.stream("films/" + cache).get("otherNames").toString())
          .contains('"' + cache + '"');
    }
  }

  @Test
  void anOlderOneWithOneCore() throws IOException {
    Consultation first = follow("9.4.1", "", "books");

    assertThat(first.stream("filterCache").get("otherNames").toString())
        .contains("books/filterCache", "CaffeineCache.buildCache#9+");
    assertThat(first.trace.streamNames()).containsExactlyInAnyOrderElementsOf(SolrSearch.CACHES);
  }

  private Consultation follow(String version, String prefix, String... cores) throws IOException {
    List<String> names = SolrSearch.CACHES.stream().map(prefix::concat).toList();
    // That is the name which all of them once had.
    String options = "overflow=block,files=none,caches=CaffeineCache.buildCache";
    var first =
        new Consultation(
            directory, run(launch(version).agent(options), "before", CACHES, cores), names);

    assertThat(first.trace.stream(prefix + "queryResultCache").count(Op.CLEAR))
        .isGreaterThanOrEqualTo(SolrSearch.SEARCHERS - 1);
    assertThat(first.line(prefix + "filterCache"))
        .matches("<filterCache size=\"\\d+\" autowarmCount=\"10\"/>.*");
    String advised = names.stream().map(first::line).collect(Collectors.joining());
    first.assertCameTrue(run(launch(version), "after", advised, cores).succeeded(), names);
    return first;
  }

  private static Run run(Launch launch, String home, String caches, String... cores) {
    return launch.run(
        SolrSearch.class, Stream.concat(Stream.of(home, caches), Stream.of(cores)).toArray());
  }

  private Launch launch(String version) {
    return Software.with(Launch.in(directory), "org.apache.solr:solr-core:" + version);
  }
}

package dev.hitcurve.software.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.software.harness.Software;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InfinispanIT {
  private static final List<String> LIMITED = List.of("users", "simple", "bytes");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"16.0.15", "15.0.8.Final"})
  void countsAsItsStatisticsAndHitsAsPromised(String version) throws IOException {
    configure(
        name ->
            name.equals("bytes") ? "<memory max-size=\"20000\"/>" : "<memory max-count=\"200\"/>");
    List<String> all = Stream.concat(LIMITED.stream(), Stream.of("unlimited")).toList();
    Run before =
        launch(version)
            .agent("overflow=block,files=none")
            .run(InfinispanCaches.class, all.toArray());
    var first = new Consultation(directory, before, all);

    assertThat(first.line("users")).startsWith("<memory max-count=");
    assertThat(first.trace.stream("users").attributes())
        .containsEntry("expireAfterWriteNanos", "3600000000000")
        .doesNotContainKey("unmodelled");
    assertThat(first.stream("unlimited").get("predictedHitRate"))
        .isEqualTo(first.stream("unlimited").get("observedHitRate"));
    configure(first::line);
    first.assertCameTrue(
        launch(version).run(InfinispanCaches.class, LIMITED.toArray()).succeeded(), LIMITED);
  }

  private void configure(UnaryOperator<String> memory) throws IOException {
    Files.writeString(
        directory.resolve("infinispan.xml"),
        """
        <infinispan>
          <cache-container>
            <local-cache name="users" statistics="true">%s<expiration lifespan="3600000"/></local-cache>
            <local-cache name="simple" simple-cache="true" statistics="true">%s</local-cache>
            <local-cache name="bytes" statistics="true">
              <encoding media-type="application/x-protostream"/>%s
            </local-cache>
            <local-cache name="unlimited" statistics="true"/>
          </cache-container>
        </infinispan>"""
            .formatted(LIMITED.stream().map(memory).toArray()));
  }

  private Launch launch(String version) {
    return Software.with(Launch.in(directory), "org.infinispan:infinispan-core:" + version);
  }
}

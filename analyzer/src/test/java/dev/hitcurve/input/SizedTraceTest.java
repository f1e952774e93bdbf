package dev.hitcurve.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SizedTraceTest {
  @TempDir Path directory;

  @Test
  void adviceAndBudgetAreInBytesUnlessTheUserAsksAboutEntries() throws IOException {
    Path trace = save("key,size~" + "a,10~b,30~c,1000000~".repeat(200));
    JsonNode stream = Invocation.of("analyze", trace, "--json=-").json().findPath("streams").get(0);
    assertThat(stream.path("idealSize").path("size").asLong()).isBetween(1_000_040L, 1_050_000L);
    assertThat(Invocation.of("analyze", trace, "--budget=2MiB").out())
        .contains("split of 2 MiB")
        .doesNotContain("Left out", "3 entries");
    assertThat(Invocation.of("analyze", trace, "--size=2").out()).contains("3 entries");
    assertThat(Invocation.of("analyze", save("key,size~" + "a,1~b,1~c,1~".repeat(200))).out())
        .contains("3 entries");
  }

  @Test
  void aSizeThatComesLateHoldsFromTheStart() throws IOException {
    Path trace =
        save("method,url,status,bytes~GET,/a,304,0~GET,/b,200,10~GET,/a,200,500~GET,/b,200,10");
    // The large object is not admitted, so only the small one hits.
    assertThat(
            Invocation.of("simulate", trace, "--policy=lru", "--size=100B", "--csv=-")
                .lines()
                .get(1))
        .contains(",4,1,3,");
    assertThat(
            Invocation.of(
                    "simulate",
                    save("method,url,status,bytes~GET,/a,304,0~GET,/b,200,10"),
                    "--size=100B")
                .err())
        .contains("50% of the keys of t never show their size");
  }

  @Test
  void aSizeThatCannotBeHeldIsRefusedWithItsLine() throws IOException {
    Path trace = save("key,size~" + "a,1~".repeat(5000) + "b,68719476737~a,1");
    Invocation.of("simulate", trace, "--size=1GiB").assertFailed(1, "t: line 5002", "64 GiB");
    assertThat(Invocation.of("simulate", trace, "--size=5").lines()).isNotEmpty();
  }

  private Path save(String content) throws IOException {
    return new Scratch(directory).save("t", content.replace('~', '\n'));
  }
}

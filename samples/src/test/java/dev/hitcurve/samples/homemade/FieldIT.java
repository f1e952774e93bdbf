package dev.hitcurve.samples.homemade;

import static dev.hitcurve.samples.probe.Checks.assertCounts;
import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.tools.attach.VirtualMachine;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FieldIT {
  private static final String PROBE = ",probe=" + Memos.class.getName();

  @TempDir Path directory;

  private static String probes(String... more) {
    return Stream.concat(Memos.COUNTED.stream().map(field -> "#" + field), Stream.of(more))
        .collect(Collectors.joining(PROBE, "out=app.hct,overflow=block" + PROBE, ""));
  }

  @OnEachJdk
  void hitsAndMissesAreTheApplicationsOwn(Jdk jdk) {
    Run run =
        Launch.on(jdk, directory)
            .agent(
                probes(
                    "#calls",
                    "#handedOn",
                    "#swept",
                    "#price:field",
                    "$Tenant#cache",
                    "$Tenant#find:each"))
            .run(Memos.class);
    Trace trace = run.trace();

    assertThat(run.out()).contains("java.util.concurrent.ConcurrentHashMap {4=null, 6=6}");
    for (String field : Memos.COUNTED) {
      assertCounts(trace.stream("Memos." + field), run, field);
      assertThat(trace.stream("Memos." + field).attributes())
          .as(field)
          .doesNotContainKeys("warm", "unmodelled");
    }
    assertThat(trace.stream("Memos.renewed").count(Op.CLEAR)).isPositive();
    assertThat(trace.stream("Memos.lru").attributes()).containsEntry("maximumSize", "30");
    assertThat(trace.stream("Memos.concurrent").attributes()).containsEntry("entries", "200");
    assertThat(story(trace.stream("Memos.calls")))
        .isEqualTo(
            "put a, hit a, miss b, put b, hit b, put b, miss c, put c, remove b, put a, remove c, remove a, clear, put d, hit d, miss e, put f");
    assertThat(trace.stream("Memos.handedOn").attributes().get("unmodelled")).contains("handed to");
    assertThat(trace.stream("Memos.swept").attributes().get("unmodelled")).contains("views");
    assertThat(story(trace.stream("Memos.price"))).isEqualTo("miss a, load a");
    assertThat(story(trace.stream("Memos.Tenant.cache")))
        .isEqualTo("miss a, load a, miss b, load b, hit a");
    assertThat(story(trace.stream("Memos.Tenant.cache#2"))).isEqualTo("miss a, load a");
    assertThat(story(trace.stream("Memos.Tenant.find"))).isEqualTo("get a, get b, get a");
    assertThat(story(trace.stream("Memos.Tenant.find#2"))).isEqualTo("get a");
  }

  @Test
  void theJdksMapsStayAsTheyAreAndAMethodGoesBeforeAField() throws IOException {
    Run run =
        Launch.in(directory)
            .jvm("-Xlog:redefine+class+load")
            .agent(
                "out=app.hct,caches=Memos.{renewed,price,loads}"
                    + PROBE
                    + "#renewed"
                    + PROBE
                    + "#price"
                    + PROBE
                    + "#loads")
            .run(Memos.class)
            .succeeded();

    assertThat(run.out()).contains("redefined name=").doesNotContainPattern("name=java.util.*Map");
    assertThat(run.err()).contains("add :field", "#loads was seen", "holds no Map");
    assertThat(story(Trace.read(directory.resolve("app.hct")).stream("Memos.price")))
        .isEqualTo("get a");
    JsonNode memo =
        Hitcurve.json(
                Hitcurve.start(
                    directory, "analyze", "app.hct", "--stream", "Memos.renewed", "--json", "-"))
            .at("/streams/0");
    assertThat(memo.get("predictedHitRate").asDouble())
        .isEqualTo((double) run.printed("renewed.hits") / Memos.CALLS);
  }

  @Test
  void fieldsAreFoundAfterAnAttach() {
    Run run =
        Launch.in(directory)
            .jvm("-Djdk.attach.allowAttachSelf=true")
            .run(Attaching.class, Launch.AGENT_JAR, probes())
            .succeeded();

    Trace trace = Trace.read(directory.resolve("app.hct"));
    for (String field : List.of("concurrent", "guarded", "helped", "exposed", "inherited")) {
      assertCounts(trace.stream("Memos." + field), run, field);
    }
  }

  static final class Attaching {
    public static void main(String[] args) throws Exception {
      Memos memos = new Memos.Grandchild();
      Class.forName(Memos.Client.class.getName());
      VirtualMachine self = VirtualMachine.attach(Long.toString(ProcessHandle.current().pid()));
      self.loadAgent(args[0], args[1]);
      self.detach();
      memos.work();
    }
  }
}

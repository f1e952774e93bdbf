package dev.hitcurve.samples.probe;

import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.tools.attach.VirtualMachine;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MethodIT {
  private static final String PROBE = "probe=" + MethodIT.class.getName();

  @TempDir Path directory;

  @OnEachJdk
  void argumentsAreTheKeyAndTheMethodsTimeIsTheCost(Jdk jdk) {
    Run run =
        Launch.on(jdk, directory)
            .agent(PROBE + "$Repository#find," + PROBE + "$App#fibonacci," + PROBE + "$App#send")
            .run(App.class);
    Trace trace = run.trace();

    assertThat(run.out()).contains("fibonacci=2");
    Trace.StreamData find = trace.stream("MethodIT.Repository.find");
    assertThat(story(find)).isEqualTo("get a, get b, get a, get c, get a");
    assertThat(find.attributes())
        .containsEntry("library", "method")
        .containsKey("bytesPerEntry")
        .doesNotContainKeys("policy", "warm", "maximumSize");
    assertThat(find.attributes().get("callSites")).contains("MethodIT$App.main");
    assertThat(Checks.missCost(find).getTotalCount()).isEqualTo(4);
    assertThat(Checks.missCost(find).getMinValue()).isGreaterThan(4_900_000);
    assertThat(story(trace.stream("MethodIT.App.fibonacci")))
        .isEqualTo("get a, get b, get c, get d, get c");
    assertThat(story(trace.stream("MethodIT.App.send"))).isEqualTo("get a, get a, get b");
    assertThat(story(trace.stream("MethodIT.App.send#2"))).isEqualTo("get a");
  }

  @Test
  void aReplaySaysWhatACacheWouldHitAndAWrongNameIsReported() throws IOException {
    Run run =
        Launch.in(directory)
            .agent("out=app.hct," + PROBE + "$Repository#find," + PROBE + "$App#absent")
            .run(App.class)
            .succeeded();
    assertThat(run.err()).contains("No call of " + App.class.getName() + "#absent was seen");

    Run analysis =
        Launch.in(directory)
            .jvm("-jar", Hitcurve.JAR.toString())
            .java("analyze", "app.hct", "--json", "-");
    JsonNode stream = new ObjectMapper().readTree(analysis.succeeded().out()).get("streams").get(0);
    assertThat(stream.get("ceiling").asDouble()).isEqualTo(0.4);
    assertThat(stream.get("observedHitRate").isNull()).isTrue();
  }

  @OnEachJdk
  void inheritedMethodsAndIndirectSubclassesAreFound(Jdk jdk) {
    RepositoryCalls.assertRecorded(
        Launch.on(jdk, directory).agent(RepositoryCalls.PROBES).run(Repositories.class).trace());
  }

  @OnEachJdk
  void theyAreFoundAmongTheClassesThatWereLoadedBeforeAnAttach(Jdk jdk) {
    Launch.on(jdk, directory)
        .jvm("-Djdk.attach.allowAttachSelf=true")
        .run(Attaching.class, Launch.AGENT_JAR, "out=late.hct," + RepositoryCalls.PROBES)
        .succeeded();

    RepositoryCalls.assertRecorded(Trace.read(directory.resolve("late.hct")));
  }

  static final class Attaching {
    public static void main(String[] args) throws Exception {
      Repositories.load();
      VirtualMachine self = VirtualMachine.attach(Long.toString(ProcessHandle.current().pid()));
      self.loadAgent(args[0], args[1]);
      self.detach();
      Repositories.work();
    }
  }

  interface Repository {
    String find(long id, String language) throws InterruptedException;
  }

  static final class Database implements Repository {
    @Override
    public String find(long id, String language) throws InterruptedException {
      Thread.sleep(5);
      return language.toUpperCase(Locale.ROOT);
    }
  }

  static final class App {
    public static void main(String[] args) throws InterruptedException {
      Repository database = new Database();
      database.find(1, "en");
      database.find(1, "fr");
      database.find(1, "en");
      Assertions.assertThrows(NullPointerException.class, () -> database.find(2, null));
      Object proxy =
          Proxy.newProxyInstance(
              App.class.getClassLoader(),
              new Class<?>[] {Repository.class},
              (self, method, arguments) -> method.invoke(database, arguments));
      ((Repository) proxy).find(1, "en");

      System.out.println("fibonacci=" + fibonacci(3));
      send(new byte[] {1});
      send(new byte[] {1});
      send(new byte[] {2});
      send();
    }

    static long fibonacci(int n) {
      return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }

    static void send(byte[] message) {
      System.out.println(Arrays.toString(message));
    }

    static void send() {}
  }
}

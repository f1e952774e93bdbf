package dev.hitcurve.samples.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.samples.probe.Repositories;
import dev.hitcurve.samples.probe.RepositoryCalls;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.context.annotation.Bean;

/** However an application is packed and loaded, it is recorded and behaves as without the agent. */
class ClassLoadingIT {
  @TempDir Path directory;

  @OnEachJdk
  void springBootFatJar(Jdk jdk) throws IOException {
    Map<String, byte[]> entries = bootLauncher(Boot.class);
    entries.putAll(
        Jars.classes("BOOT-INF/classes/", Boot.class, ClassLoadingIT.class, Workload.class));
    for (Path jar :
        Jars.named("(spring-(?!boot-loader)|micrometer-|commons-logging-|caffeine-\\d).*")) {
      entries.put("BOOT-INF/lib/" + jar.getFileName(), Files.readAllBytes(jar));
    }
    Path jar = Jars.write(directory.resolve("app.jar"), entries);

    Trace trace = Harm.none(jdk, directory, launch -> launch.java("-jar", jar));

    Workload.assertRecorded(trace);
    assertThat(trace.recording()).containsEntry("application", "app.jar");
    assertThat(trace.fileStories()).containsOnlyKeys("data");
  }

  @OnEachJdk
  void modulePath(Jdk jdk) throws IOException {
    Path app = Jars.write(directory.resolve("app.jar"), Jars.classes("", Workload.class));
    String modules = app + File.pathSeparator + Jars.caffeine();
    String main = "app/" + Workload.class.getName();

    Workload.assertRecorded(
        Harm.none(
            jdk,
            directory,
            launch -> launch.java("-p", modules, "--add-modules", "ALL-MODULE-PATH", "-m", main)));
  }

  @OnEachJdk
  void loaderThatDoesNotDelegate(Jdk jdk) throws IOException {
    Path app = Jars.write(directory.resolve("app.jar"), Jars.classes("", Workload.class));

    Workload.assertRecorded(
        Harm.none(jdk, directory, launch -> launch.run(Isolating.class, app, Jars.caffeine())));
  }

  @OnEachJdk
  void probedMethodsInAFatJar(Jdk jdk) throws IOException {
    Map<String, byte[]> entries = bootLauncher(Repositories.class);
    entries.putAll(Jars.classes("BOOT-INF/classes/", Repositories.class.getNestMembers()));
    Path jar = Jars.write(directory.resolve("app.jar"), entries);

    RepositoryCalls.assertRecorded(
        Launch.on(jdk, directory).agent(RepositoryCalls.PROBES).java("-jar", jar).trace());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hides", "locks", "throws"})
  void probedMethodsInALoaderThatGivesNoClassFiles(String manner) throws IOException {
    Path app =
        Jars.write(
            directory.resolve("app.jar"), Jars.classes("", Repositories.class.getNestMembers()));

    RepositoryCalls.assertRecorded(
        Launch.in(directory)
            .agent(RepositoryCalls.PROBES)
            .run(Reticent.class, app, manner)
            .trace());
  }

  @OnEachJdk
  void theAgentsJarIsOverwrittenWhileItRuns(Jdk jdk) throws IOException {
    Path jar = Files.copy(Launch.AGENT_JAR, directory.resolve("agent.jar"));

    Trace trace =
        Launch.on(jdk, directory)
            .jvm("-javaagent:" + jar + "=" + RepositoryCalls.PROBES)
            .run(Overwriting.class, jar)
            .trace();

    Workload.assertRecorded(trace);
    RepositoryCalls.assertRecorded(trace);
  }

  @OnEachJdk
  void jacocoBeforeAndAfter(Jdk jdk) throws IOException {
    String jacoco = "-javaagent:" + Jars.named("org.jacoco.agent.*").get(0) + "=append=false";
    Run bare = Launch.on(jdk, directory).jvm(jacoco).run(Workload.class);

    for (Launch launch :
        List.of(
            Launch.on(jdk, directory).jvm(jacoco).agent(""),
            Launch.on(jdk, directory).agent("").jvm(jacoco))) {
      Run run = launch.run(Workload.class);
      Harm.assertSame(bare, run);
      Workload.assertRecorded(Trace.read(run.traceFiles().get(0)));
      assertThat(Files.readString(directory.resolve("jacoco.exec"), ISO_8859_1))
          .contains("samples/agent/Workload", "BoundedLocalCache")
          .doesNotContain("dev/hitcurve/agent/record");
    }
  }

  @OnEachJdk
  void agentGivenTwice(Jdk jdk) {
    Run run =
        Launch.on(jdk, directory)
            .agent("out=first.hct")
            .agent("out=second.hct")
            .run(Workload.class);

    Harm.assertSame(Launch.on(jdk, directory).run(Workload.class), run);
    assertThat(run.err()).contains("the second agent is ignored");
    Workload.assertRecorded(Trace.read(directory.resolve("first.hct")));
    assertThat(directory.resolve("second.hct")).doesNotExist();
  }

  @OnEachJdk
  void aLibraryThatTheHooksDoNotFitIsReportedAndLeftAlone(Jdk jdk) throws IOException {
    Map<String, byte[]> entries = Jars.read(Jars.caffeine());
    entries.replaceAll(
        (name, bytes) ->
            new String(bytes, ISO_8859_1)
                .replace("setMaximumSize", "setLargestSize")
                .getBytes(ISO_8859_1));
    entries.putAll(Jars.classes("", Workload.class));
    Path jar = Jars.write(directory.resolve("future.jar"), entries);

    Run run = Launch.on(jdk, directory).classPath(jar).agent("").run(Workload.class);

    Harm.assertSame(Launch.on(jdk, directory).classPath(jar).run(Workload.class), run);
    Trace trace = Trace.read(run.traceFiles().get(0));
    assertThat(trace.streamNames()).containsExactly("files");
    assertThat(trace.warnings())
        .singleElement()
        .asString()
        .contains("Caffeine", "BoundedLocalCache", "setMaximumSize");
    assertThat(run.err()).contains(trace.warnings().get(0));
  }

  @Test
  void aSecurityManagerStopsTheAgentAndNotTheApplication() {
    Run run =
        Launch.on(Jdk.JDK_17, directory)
            .jvm("-Djava.security.manager")
            .agent("")
            .run(Guarded.class);

    assertThat(run.succeeded().out()).isEqualToIgnoringNewLines("done");
    assertThat(run.err()).contains("hitcurve: cannot record: java.security.AccessControlException");
  }

  @Test
  void aMinimalJvmWithLittleHeap() {
    Workload.assertRecorded(
        Harm.none(
            Jdk.JDK_17,
            directory,
            launch ->
                launch
                    .jvm("--limit-modules=java.base,java.instrument", "-Xmx12m")
                    .run(Workload.class)));
  }

  private static Map<String, byte[]> bootLauncher(Class<?> main) throws IOException {
    Map<String, byte[]> entries = Jars.read(Jars.named("spring-boot-loader-.*").get(0));
    String manifest =
        "Manifest-Version: 1.0\nMain-Class: org.springframework.boot.loader.launch.JarLauncher\nStart-Class: "
            + main.getName()
            + "\n";
    entries.put("META-INF/MANIFEST.MF", manifest.getBytes(UTF_8));
    entries.put("BOOT-INF/classes/", new byte[0]);
    return entries;
  }

  static final class Overwriting {
    public static void main(String[] args) throws Exception {
      Files.writeString(Path.of(args[0]), "no longer a jar");
      Workload.work();
      Repositories.main(args);
    }
  }

  /** It is not parallel capable, so it is locked while it defines a class. */
  static final class Reticent extends URLClassLoader {
    private final String manner;

    Reticent(URL jar, String manner) {
      super(new URL[] {jar}, null);
      this.manner = manner;
    }

    public static void main(String[] args) throws Exception {
      try (Reticent loader = new Reticent(Path.of(args[0]).toUri().toURL(), args[1])) {
        loader.loadClass("dev.hitcurve.samples.probe.Repositories").getMethod("work").invoke(null);
      }
    }

    @Override
    public URL getResource(String name) {
      if (manner.equals("locks")) {
        synchronized (this) {
          return super.getResource(name);
        }
      } else if (manner.equals("throws")) {
        throw new UnsupportedOperationException(name);
      }
      return null;
    }
  }

  static final class Guarded {
    public static void main(String[] args) {
      System.out.println("done");
    }
  }

  static class Boot {
    public static void main(String[] args) {
      SpringApplication application = new SpringApplication(Boot.class);
      application.setBannerMode(Banner.Mode.OFF);
      application.setLogStartupInfo(false);
      application.run(args).close();
    }

    @Bean
    ApplicationRunner runner() {
      return arguments -> Workload.work();
    }
  }

  /** Like an OSGi bundle's loader, it asks its parent for {@code java.*} alone. */
  static final class Isolating extends URLClassLoader {
    Isolating(URL... jars) {
      super(jars, null);
    }

    public static void main(String[] args) throws Exception {
      try (Isolating loader =
          new Isolating(Path.of(args[0]).toUri().toURL(), Path.of(args[1]).toUri().toURL())) {
        loader.loadClass(Workload.class.getName()).getMethod("work").invoke(null);
      }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (name.startsWith("java.") || name.startsWith("jdk.internal.reflect.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }
}

package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An agent in the environment reaches every JVM, also those that nobody wants recorded. */
class InheritanceIT {
  private static final String VARIABLE = "JAVA_TOOL_OPTIONS";

  @TempDir Path directory;

  @BeforeEach
  void writeSource() throws IOException {
    Files.writeString(
        directory.resolve("Hi.java"),
        "class Hi { public static void main(String[] a) { System.out.print(\"hi\"); } }");
  }

  @ParameterizedTest
  @EnumSource(names = {"JDK_8", "JDK_11"})
  void anOldJvmRunsUnrecorded(Jdk jdk) {
    tool(jdk, VARIABLE, "javac", "Hi.java");
    Run run = tool(jdk, VARIABLE, "java", "-cp", ".", "Hi");

    assertThat(run.out()).isEqualTo("hi");
    assertThat(run.err().lines().filter(line -> !line.startsWith("Picked up")))
        .singleElement()
        .asString()
        .startsWith("hitcurve: not recording: ")
        .contains("17 or later");
    assertThat(directory).isDirectoryNotContaining("glob:**.hct");
  }

  @OnEachJdk
  void toolsWriteNoTraceButProgramsDo(Jdk jdk) throws IOException {
    Files.writeString(directory.resolve("script.jsh"), "System.out.print(6 * 7);\n/exit\n");
    tool(jdk, VARIABLE, "javac", "Hi.java");
    tool(jdk, VARIABLE, "jar", "cfe", "java.jar", "Hi", "Hi.class");
    tool(jdk, VARIABLE, "keytool", "-help");
    tool(jdk, VARIABLE, "java", "-version");
    String preferences = "-J-Djava.util.prefs.userRoot=" + directory;
    assertThat(tool(jdk, VARIABLE, "jshell", preferences, "script.jsh").out()).contains("42");
    assertThat(directory).isDirectoryNotContaining("glob:**.hct");

    assertThat(tool(jdk, VARIABLE, "java", "-jar", "java.jar").traceFiles()).hasSize(1);
    assertThat(tool(jdk, VARIABLE, "java", "Hi.java").traceFiles()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {VARIABLE, "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void aToolIsRecordedOnlyIfItsCommandLineAsks(String variable) {
    assertThat(tool(Jdk.JDK_17, variable, "java", "-version").err()).doesNotContain("hitcurve: ");

    Run asked =
        tool(Jdk.JDK_17, variable, "javac", "-J" + Launch.agentFlag("out=asked.hct"), "Hi.java");
    assertThat(asked.trace().fileStories()).containsKey("Hi.java");
    assertThat(asked.traceFiles().get(0)).hasFileName("asked.hct");
  }

  private Run tool(Jdk jdk, String variable, String name, Object... arguments) {
    Path program = jdk.home().resolve("bin").resolve(name);
    return Launch.on(jdk, directory)
        .environment(variable, '"' + Launch.agentFlag("") + '"')
        .command(Stream.concat(Stream.of(program), Stream.of(arguments)).toArray())
        .succeeded();
  }
}

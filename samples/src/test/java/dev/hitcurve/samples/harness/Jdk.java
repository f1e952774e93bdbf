package dev.hitcurve.samples.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The JDKs to test on: {@code JAVA_17_HOME} and the like, the running one, or an installed one. 8
 * and 11 are too old for the agent, and for the tests' own classes.
 */
public enum Jdk {
  JDK_8(8),
  JDK_11(11),
  JDK_17(17),
  JDK_21(21),
  JDK_25(25);

  private final int feature;

  Jdk(int feature) {
    this.feature = feature;
  }

  /** The one that runs the tests, for what does not depend on the version. */
  public static Path runningHome() {
    return Path.of(System.getProperty("java.home"));
  }

  public int feature() {
    return feature;
  }

  public Path home() {
    Optional<Path> home =
        named().or(() -> installed().stream().filter(this::isThisVersion).findFirst());
    Prerequisites.require(home.isPresent(), "JDK " + feature + "; set JAVA_" + feature + "_HOME");
    return home.orElseThrow();
  }

  /** Some builds have no {@code release} file, and are taken at the variable's word. */
  private Optional<Path> named() {
    return Stream.of("JAVA_" + feature + "_HOME", "JAVA_HOME_" + feature + "_X64")
        .map(System::getenv)
        .filter(Objects::nonNull)
        .map(Path::of)
        .filter(home -> Files.exists(home.resolve("release")) ? isThisVersion(home) : isJdk(home))
        .findFirst();
  }

  private static List<Path> installed() {
    List<Path> homes = new ArrayList<>();
    homes.add(runningHome());
    String sdkman = System.getProperty("user.home") + "/.sdkman/candidates/java";
    for (String parent : List.of("/usr/lib/jvm", "/Library/Java/JavaVirtualMachines", sdkman)) {
      for (File child : Objects.requireNonNullElse(new File(parent).listFiles(), new File[0])) {
        homes.add(child.toPath());
        homes.add(child.toPath().resolve("Contents/Home"));
      }
    }
    return homes;
  }

  private boolean isThisVersion(Path home) {
    String version = "JAVA_VERSION=\"" + (this == JDK_8 ? "1.8" : feature);
    try {
      return isJdk(home) && Files.readString(home.resolve("release")).contains(version);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isJdk(Path home) {
    return Files.isExecutable(home.resolve("bin/javac"));
  }
}

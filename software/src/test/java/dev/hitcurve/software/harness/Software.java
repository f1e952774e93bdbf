package dev.hitcurve.software.harness;

import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.resolver.api.maven.Maven;
import org.jboss.shrinkwrap.resolver.api.maven.coordinate.MavenDependencies;
import org.jboss.shrinkwrap.resolver.api.maven.coordinate.MavenDependency;

/** Released software with all that it depends on, as a user's build would resolve it. */
public final class Software {
  /** The applications that the tests launch. They stand for the user's own code. */
  public static final Path APPLICATIONS = Prerequisites.inProject("software/target/test-classes");

  private static final Map<List<String>, List<Path>> RESOLVED = new ConcurrentHashMap<>();

  private Software() {}

  /** Takes {@code group:artifact:version}; where versions clash, the earlier one wins. */
  public static List<Path> jars(String... coordinates) {
    return RESOLVED.computeIfAbsent(List.of(coordinates), Software::resolve);
  }

  /** Leaves the applications and this software on the class path, and nothing else. */
  public static Launch with(Launch launch, String... coordinates) {
    return launch.classPath(
        Stream.concat(Stream.of(APPLICATIONS), jars(coordinates).stream()).toArray());
  }

  private static List<Path> resolve(List<String> coordinates) {
    File[] jars =
        Maven.configureResolver()
            .withClassPathResolution(false)
            .addDependencies(coordinates.stream().map(Software::dependency).toList())
            .resolve()
            .withTransitivity()
            .asFile();
    return Stream.of(jars).map(File::toPath).toList();
  }

  /** Ehcache asks for a range of JAXB that leads to defunct repositories. A test names its own. */
  private static MavenDependency dependency(String coordinate) {
    return coordinate.startsWith("org.ehcache:")
        ? MavenDependencies.createDependency(
            coordinate, null, false, MavenDependencies.createExclusion("org.glassfish.jaxb:*"))
        : MavenDependencies.createDependency(coordinate, null, false);
  }
}

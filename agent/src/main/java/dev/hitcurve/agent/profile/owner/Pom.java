package dev.hitcurve.agent.profile.owner;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** The coordinates that Maven leaves in a jar. A shaded jar has those of all that went into it. */
record Pom(String group, String artifact, String version) {
  /** None if the jar cannot be read. */
  static List<Pom> in(Location jar) {
    List<Pom> poms = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.file())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (jar.entry().isEmpty() && isPom(entry)) {
          poms.add(read(zip.getInputStream(entry)));
        } else if (entry.getName().equals(jar.entry())) {
          addNested(zip.getInputStream(entry), poms);
        }
      }
    } catch (IOException | IllegalArgumentException | SecurityException e) {
      // The names of the jar and its classes have to do.
    }
    return poms;
  }

  String organization() {
    return Packages.organizationOf(group + ".*");
  }

  /** Whether the class is very likely from this artifact, and not from a sibling. */
  boolean names(String className) {
    String lastWord = artifact.substring(artifact.lastIndexOf('-') + 1);
    return organization().equals(Packages.organizationOf(className))
        && (className.contains("." + lastWord + ".")
            || (lastWord.equals(artifact) && className.startsWith(group + ".")));
  }

  String coordinates() {
    return group + ":" + artifact + ":" + version;
  }

  private static void addNested(InputStream jar, List<Pom> poms) throws IOException {
    try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(jar))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (isPom(entry)) {
          poms.add(read(in));
        }
      }
    }
  }

  private static boolean isPom(ZipEntry entry) {
    return entry.getName().startsWith("META-INF/maven/")
        && entry.getName().endsWith("/pom.properties");
  }

  private static Pom read(InputStream in) throws IOException {
    Properties pom = new Properties();
    pom.load(in);
    return new Pom(
        pom.getProperty("groupId", ""),
        pom.getProperty("artifactId", ""),
        pom.getProperty("version", ""));
  }
}

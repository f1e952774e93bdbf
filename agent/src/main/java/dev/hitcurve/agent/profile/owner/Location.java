package dev.hitcurve.agent.profile.owner;

import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a class was loaded from.
 *
 * @param file a directory or an archive
 * @param entry a directory or a jar inside that archive, or empty
 */
record Location(String file, String entry) {
  /** Where build tools and distributions keep what they have downloaded. */
  private static final List<String> REPOSITORIES =
      List.of(
          "/.m2/repository/",
          "/caches/modules-2/",
          "/.ivy2/cache/",
          "/coursier/",
          "/usr/share/java/");

  /** Null for a class of the JDK or the agent, and for some that were generated. */
  static @Nullable Location of(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (loader == null || loader == Location.class.getClassLoader()) {
      return null;
    }
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL url = source == null ? null : source.getLocation();
    // Unlike toString, this runs no code of the URL's handler, which may be the application's.
    String path = url == null || url.getProtocol().equals("jrt") ? null : url.getPath();
    return path == null || path.isEmpty() ? null : parse(path);
  }

  /** Spring Boot and Tomcat each mark the way into an archive differently. */
  static Location parse(String urlPath) {
    String path = decoded(urlPath.substring(Math.max(0, urlPath.indexOf('/'))));
    for (String separator : List.of("/!", "!/", "*/")) {
      int at = path.indexOf(separator);
      if (at >= 0) {
        return new Location(trimmed(path.substring(0, at)), trimmed(path.substring(at + 2)));
      }
    }
    return new Location(trimmed(path), "");
  }

  /** That of the innermost directory or archive. */
  String name() {
    String path = entry.isEmpty() ? file : entry;
    return path.substring(path.lastIndexOf('/') + 1);
  }

  boolean isJar() {
    return name().endsWith(".jar") || name().endsWith(".war");
  }

  /** Whether it is where Maven or Gradle put the jar of a module that they have just built. */
  boolean isBuildOutput() {
    return file.endsWith("/target/" + name()) || file.endsWith("/build/libs/" + name());
  }

  boolean isInRepository() {
    for (String repository : REPOSITORIES) {
      if (entry.isEmpty() && file.contains(repository)) {
        return true;
      }
    }
    return false;
  }

  /** The version in the name of a jar, or empty. */
  String version() {
    String name = name();
    for (int at = name.indexOf('-'); at >= 0 && isJar(); at = name.indexOf('-', at + 1)) {
      if (Character.isDigit(name.charAt(at + 1))) {
        return name.substring(at + 1, name.lastIndexOf('.'));
      }
    }
    return "";
  }

  private static String trimmed(String path) {
    int end = path.length();
    while (end > 0 && (path.charAt(end - 1) == '/' || path.charAt(end - 1) == '!')) {
      end--;
    }
    return path.substring(0, end);
  }

  private static String decoded(String path) {
    try {
      return URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException neverEncoded) {
      return path;
    }
  }
}

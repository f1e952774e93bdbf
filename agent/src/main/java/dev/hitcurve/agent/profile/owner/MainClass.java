package dev.hitcurve.agent.profile.owner;

import java.io.IOException;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** The class with which the user's program begins, or else a launcher's. */
final class MainClass {
  private MainClass() {}

  /** Empty if it is unknown. */
  static String name() {
    String command = System.getProperty("sun.java.command", "");
    String classPath = System.getProperty("java.class.path", "");
    if (!classPath.isEmpty() && (command + " ").startsWith(classPath + " ")) {
      return inManifestOf(classPath);
    }
    String first = command.split(" ", -1)[0];
    // A module may stand before it.
    return first.substring(first.indexOf('/') + 1);
  }

  private static String inManifestOf(String file) {
    try (JarFile jar = new JarFile(file, false)) {
      Manifest manifest = jar.getManifest();
      for (String attribute : new String[] {"Start-Class", "Main-Class"}) {
        String name = manifest == null ? null : manifest.getMainAttributes().getValue(attribute);
        if (name != null) {
          return name;
        }
      }
    } catch (IOException | SecurityException e) {
      // Directories of classes may still tell.
    }
    return "";
  }
}

package dev.hitcurve.cli;

import dev.hitcurve.library.Policies;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Makes the jars that {@code HITCURVE_PLUGINS} lists visible to {@link ServiceLoader}. */
final class Plugins {
  private static final String VARIABLE = "HITCURVE_PLUGINS";

  private Plugins() {}

  static void load() {
    String paths = System.getenv(VARIABLE);
    if (paths == null || paths.isEmpty()) {
      return;
    }
    URL[] urls = Stream.of(paths.split(File.pathSeparator)).map(Plugins::urlOf).toArray(URL[]::new);
    Thread.currentThread()
        .setContextClassLoader(new URLClassLoader(urls, Plugins.class.getClassLoader()));
    // A faulty plug-in is reported now, and not from inside the help text.
    Policies.names();
  }

  private static URL urlOf(String path) {
    if (!Files.exists(Path.of(path))) {
      throw new UsageException(VARIABLE + " names " + path + ", which does not exist");
    }
    try {
      return Path.of(path).toUri().toURL();
    } catch (MalformedURLException e) {
      throw InputException.about(path, e);
    }
  }
}

package dev.hitcurve.agent;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * What the JVM calls. It only starts the rest of the agent in a class loader of its own, so that
 * the access which the agent needs to the JDK's insides is not given to the application too. It is
 * compiled for Java 8, since an old JVM that cannot read it would refuse to start.
 */
public final class Agent {
  private static final int OLDEST_JAVA = 17;

  private static @Nullable AgentClassLoader loader;

  private Agent() {}

  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    start("launch", options, instrumentation);
  }

  public static void agentmain(@Nullable String options, Instrumentation instrumentation) {
    start("attach", options, instrumentation);
  }

  private static synchronized void start(
      String how, @Nullable String options, Instrumentation instrumentation) {
    try {
      String version = System.getProperty("java.specification.version");
      if (version.startsWith("1.") || Integer.parseInt(version) < OLDEST_JAVA) {
        System.err.println(
            "hitcurve: not recording: this is Java "
                + version
                + ", and the agent needs 17 or later");
        return;
      }
      if (loader == null) {
        File jar =
            new File(Agent.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        loader = new AgentClassLoader(jar);
      }
      loader.entryPoint(how).accept(options == null ? "" : options, instrumentation);
    } catch (IOException | ClassNotFoundException | URISyntaxException | RuntimeException e) {
      // An exception from here would abort a starting JVM.
      System.err.println("hitcurve: cannot record: " + e);
    }
  }
}

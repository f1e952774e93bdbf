package dev.hitcurve.agent;

import dev.hitcurve.agent.support.KernelFiles;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipFile;

/** Recognises javac, jcmd and the like, when only the environment gave them the agent. */
final class JdkTools {
  private static final String FLAG = "-javaagent:";

  private JdkTools() {}

  static boolean merelyInherits(String options) {
    return (System.getenv("JAVA_TOOL_OPTIONS") != null
            || System.getenv("JDK_JAVA_OPTIONS") != null
            || System.getenv("_JAVA_OPTIONS") != null)
        && isTool()
        && !isOnCommandLine(options);
  }

  private static boolean isTool() {
    String command = System.getProperty("sun.java.command", "");
    if (command.isEmpty()) {
      // That is java -version or the like, unless a program embeds the JVM.
      return "SUN_STANDARD".equals(System.getProperty("sun.java.launcher"));
    }
    String module = System.getProperty("jdk.module.main", "");
    if (module.startsWith("jdk.") || module.startsWith("java.")) {
      return !command.startsWith("jdk.compiler/com.sun.tools.javac.launcher.");
    }
    return command.startsWith("jdk.jshell.") || command.startsWith("com.sun.tools.javac.");
  }

  private static boolean isOnCommandLine(String options) {
    for (String argument : commandLine()) {
      String flag = argument.startsWith("-J") ? argument.substring(2) : argument;
      if (flag.startsWith(FLAG)) {
        String[] jarAndOptions = flag.substring(FLAG.length()).split("=", 2);
        if (options.equals(jarAndOptions.length == 2 ? jarAndOptions[1] : "")
            && isThisAgent(jarAndOptions[0])) {
          return true;
        }
      }
    }
    return false;
  }

  /** The JDK's own answer is empty for a long command line on Linux. */
  private static String[] commandLine() {
    List<String> lines = KernelFiles.lines(new File("/proc/self/cmdline"));
    return lines.isEmpty()
        ? ProcessHandle.current().info().arguments().orElse(new String[0])
        : String.join("\n", lines).split("\0", -1);
  }

  private static boolean isThisAgent(String jar) {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.getEntry("dev/hitcurve/agent/Agent.class") != null;
    } catch (IOException e) {
      return false;
    }
  }
}

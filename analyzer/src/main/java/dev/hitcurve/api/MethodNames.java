package dev.hitcurve.api;

import com.google.common.base.CaseFormat;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Words a message for a Java caller. Messages are written once, with flags; each flag's method has
 * the flag's name in camel case, so {@code --read-as pages} becomes {@code readAs("pages")}.
 */
final class MethodNames {
  /** Values that messages put after a flag, and that cannot be taken for the sentence going on. */
  private static final String VALUE =
      "(?:keys|pages|calls|none|[dm]{2}y|point|comma|steady|recording|s|d|linux:\\S*\\w|\\d\\w*)(?![\\w-])";

  /** A flag in quotes or inside a word is the user's own text. */
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<![^\\s(])--([a-z]+(?:-[a-z]+)*)(?![\\w=-])(?: ("
              + VALUE
              + ")(?: or ("
              + VALUE
              + "))?)?");

  private static final Map<String, String> OTHERWISE =
      Map.of(
          "no-header", "ReadSettings.header(false)",
          "agent", "the agent's option",
          "budget", "A memory budget, on the command line,");

  private MethodNames() {}

  static String in(String message) {
    return FLAG.matcher(message)
        .replaceAll(flag -> Matcher.quoteReplacement(spell(flag)))
        .replace("(JAVA_OPTS=-Xmx", "(-Xmx")
        .replace(" with TMPDIR", " with java.io.tmpdir");
  }

  private static String spell(MatchResult flag) {
    String method = CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, flag.group(1));
    Optional<String> owner =
        Stream.of(ReadSettings.class, AnalysisSettings.class)
            .filter(
                type -> Stream.of(type.getMethods()).map(Method::getName).anyMatch(method::equals))
            .map(Class::getSimpleName)
            .findFirst();
    if (owner.isEmpty()) {
      String name = "--" + flag.group(1);
      return OTHERWISE.getOrDefault(flag.group(1), name) + flag.group().substring(name.length());
    }
    String call = owner.get() + "." + method;
    if (flag.group(2) == null) {
      return call + "()";
    }
    return call
        + argument(flag.group(2))
        + (flag.group(3) == null ? "" : " or " + method + argument(flag.group(3)));
  }

  private static String argument(String value) {
    return value.matches("\\d+ms")
        ? "(Duration.ofMillis(" + value.replace("ms", "))")
        : "(\"" + value + "\")";
  }
}

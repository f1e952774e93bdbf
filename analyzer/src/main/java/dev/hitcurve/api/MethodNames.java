package dev.hitcurve.api;

import com.google.common.base.CaseFormat;
import dev.hitcurve.support.Units;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Words a message for a Java caller. Messages are written once, with flags; each flag's method has
 * the flag's name in camel case, so {@code --read-as pages} becomes {@code readAs("pages")}.
 */
final class MethodNames {
  /** Values that messages put after a flag, and that cannot be taken for the sentence going on. */
  private static final String VALUE =
      "(?:keys|pages|calls|none|[dm]{2}y|point|comma|steady|recording|s|d|linux:\\S*\\w|\\d\\w*)(?![\\w-])";

  /** A column may have any name, so there it is the sentence's words that are known. */
  private static final String COLUMN =
      "(?<=-column )(?!(?:with|needs|chooses|is|and|or|must) )[^\\s;)]+";

  /** A flag in quotes or inside a word is the user's own text. */
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<![^\\s(])--([a-z]+(?:-[a-z]+)*)(?![\\w=-])(?: ("
              + COLUMN
              + "|"
              + VALUE
              + ")(?: or ("
              + VALUE
              + "))?)?");

  private static final Map<String, String> OTHERWISE =
      Map.of(
          "header", "ReadSettings.header(true)",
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

  /** Reading options, each a flag with or without a value, as a chain of calls. */
  static String calls(List<String> options) {
    var calls = new StringBuilder();
    for (int i = 0; i < options.size(); i++) {
      String name = options.get(i).substring("--".length());
      String value =
          i + 1 < options.size() && !options.get(i + 1).startsWith("--") ? options.get(++i) : null;
      calls
          .append('.')
          .append(
              name.equals("header")
                  ? "header(true)"
                  : method(name).map(method -> call(method, value)).orElse(name));
    }
    return calls.toString();
  }

  private static String spell(MatchResult flag) {
    Optional<Method> found = method(flag.group(1));
    if (found.isEmpty() || OTHERWISE.containsKey(flag.group(1))) {
      String name = "--" + flag.group(1);
      return OTHERWISE.getOrDefault(flag.group(1), name) + flag.group().substring(name.length());
    }
    Method method = found.get();
    return method.getDeclaringClass().getSimpleName()
        + "."
        + call(method, flag.group(2))
        + (flag.group(3) == null ? "" : " or " + call(method, flag.group(3)));
  }

  private static Optional<Method> method(String flag) {
    String name = CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, flag);
    return Stream.of(ReadSettings.class, AnalysisSettings.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> method.getName().equals(name))
        .findFirst();
  }

  private static String call(Method method, @Nullable String value) {
    if (value == null || method.getParameterCount() == 0) {
      return method.getName() + "()" + (value == null ? "" : " " + value);
    }
    return method.getName() + "(" + literal(method.getParameterTypes()[0], value) + ")";
  }

  private static String literal(Class<?> type, String value) {
    if (type == Duration.class && value.matches("\\d+ms")) {
      return "Duration.ofMillis(" + value.replace("ms", ")");
    }
    if (type == long.class && value.matches("\\d{1,6}[KMG]iB")) {
      return Long.toString(Units.bytes(value));
    }
    return type == String.class ? '"' + value.replaceAll("[\"\\\\]", "\\\\$0") + '"' : value;
  }
}

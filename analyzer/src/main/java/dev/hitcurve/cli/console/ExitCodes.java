package dev.hitcurve.cli.console;

import com.google.common.base.Throwables;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.util.List;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The exit codes, and the one line that goes with a failure. */
public final class ExitCodes {
  public static final int SUCCESS = 0;
  static final int UNUSABLE_INPUT = 1;
  public static final int WRONG_USAGE = 2;
  public static final int FAILED_REQUIREMENT = 3;

  private ExitCodes() {}

  public static int ofParsing(Console console, ParameterException failure) {
    String hint = "see '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (failure instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      hint = "did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    console.note(failure.getMessage() + " (" + hint + ")");
    return WRONG_USAGE;
  }

  /** As below, and shows a refused table. {@code arguments} are those of the command. */
  public static int of(Console console, Throwable failure, List<String> arguments) {
    int code = of(console, failure);
    if (failure instanceof InputException refusal) {
      RefusedTable.lines(refusal.help(), arguments).forEach(console.err()::println);
    }
    return code;
  }

  public static int of(Console console, Throwable failure) {
    if (failure instanceof UsageException || failure instanceof InputException) {
      console.note(String.valueOf(failure.getMessage()));
      return failure instanceof UsageException ? WRONG_USAGE : UNUSABLE_INPUT;
    }
    if (Throwables.getRootCause(failure) instanceof OutOfMemoryError) {
      console.note("out of memory; use --sample, or a larger heap (JAVA_OPTS=-Xmx...)");
    } else {
      console.note("this is a fault in Hitcurve; please report it with what follows");
      failure.printStackTrace(console.err());
    }
    return UNUSABLE_INPUT;
  }
}

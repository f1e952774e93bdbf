package dev.hitcurve.cli;

import dev.hitcurve.cli.option.MainOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Puts a command's example and its {@link MainOptions} before the rest of its help. */
final class HelpLayout {
  private static final String FIRST_STEPS =
"""

  hitcurve demo                        see what it does
  hitcurve run -- java -jar app.jar    record an application, and get advice
  hitcurve attach PID                  the same for one that is running
  hitcurve analyze FILE                advice from a recording, a log or a trace

""";

  private HelpLayout() {}

  static void applyTo(CommandLine root) {
    root.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_PARAMETER_LIST, help -> FIRST_STEPS);
    for (CommandLine command : root.getSubcommands().values()) {
      if (!mainOptions(command.getCommandSpec()).isEmpty()) {
        List<String> sections = new ArrayList<>(command.getHelpSectionKeys());
        sections.remove(UsageMessageSpec.SECTION_KEY_FOOTER);
        sections.add(
            sections.indexOf(UsageMessageSpec.SECTION_KEY_OPTION_LIST),
            UsageMessageSpec.SECTION_KEY_FOOTER);
        command.setHelpSectionKeys(sections);
        command
            .getHelpSectionMap()
            .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpLayout::options);
      }
    }
  }

  static List<OptionSpec> mainOptions(CommandSpec command) {
    MainOptions main = command.userObject().getClass().getAnnotation(MainOptions.class);
    return main == null
        ? List.of()
        : Stream.of(main.value())
            .map(name -> Objects.requireNonNull(command.findOption(name), name))
            .toList();
  }

  static List<OptionSpec> otherOptions(CommandSpec command) {
    List<OptionSpec> main = mainOptions(command);
    return command.options().stream()
        .filter(option -> !option.hidden() && !main.contains(option))
        .toList();
  }

  private static String options(Help help) {
    return list(help, "Main options", mainOptions(help.commandSpec()))
        + list(help, "More options", otherOptions(help.commandSpec()));
  }

  private static String list(Help help, String heading, List<OptionSpec> options) {
    return help.createHeading("%n%s:%n", heading)
        + help.optionListExcludingGroups(
            options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}

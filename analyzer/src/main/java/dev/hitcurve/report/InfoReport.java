package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.input.TraceContents;
import dev.hitcurve.input.TraceContents.StreamEvents;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** The result of {@code info}. */
public record InfoReport(TraceContents contents) implements Report {
  private static final Set<String> NOT_FOR_READING =
      Set.of(Attributes.NAME, Attributes.MISS_COST_NANOS, Attributes.CALL_SITES);
  private static final int FILES_SHOWN = 20;

  @Override
  public void print(Terminal terminal) {
    terminal.heading(contents.trace());
    terminal.text(
        "Format "
            + contents.reading().format()
            + ": "
            + Numbers.count(contents.events(), "event", "events")
            + (contents.durationNanos() == 0
                ? ""
                : " over " + Numbers.duration((double) contents.durationNanos()))
            + ".");
    print(terminal, contents.descriptions().recording());
    for (StreamEvents stream : contents.streams()) {
      terminal.blank();
      terminal.heading(stream.name());
      var events = new StringJoiner(", ", "events: ", "").setEmptyValue("no events");
      stream.events().forEach((op, count) -> events.add(Numbers.count(count) + " " + op.label()));
      terminal.text(events.toString());
      print(terminal, stream.description());
    }
    List<String> paths = paths();
    if (!paths.isEmpty()) {
      terminal.blank();
      terminal.heading(Numbers.count(paths.size(), "file", "files"));
      paths.stream().limit(FILES_SHOWN).forEach(terminal::line);
      if (paths.size() > FILES_SHOWN) {
        terminal.text(
            "and " + Numbers.count(paths.size() - FILES_SHOWN) + " more, which --json lists");
      }
    }
  }

  private static void print(Terminal terminal, Description description) {
    description.attributes().entrySet().stream()
        .filter(attribute -> !NOT_FOR_READING.contains(attribute.getKey()))
        .forEach(attribute -> terminal.text(attribute.getKey() + ": " + attribute.getValue()));
  }

  @Override
  public Table csv() {
    var table = new Table("stream", "kind", "op", "events");
    for (StreamEvents stream : contents.streams()) {
      stream
          .events()
          .forEach(
              (op, count) -> table.add(stream.name(), stream.kind().label(), op.label(), count));
    }
    return table;
  }

  @Override
  public void json(ObjectNode root) {
    root.put("trace", contents.trace())
        .put("format", contents.reading().format())
        .put("events", contents.events())
        .put("durationNanos", contents.durationNanos());
    contents.descriptions().recording().attributes().forEach(root.putObject("recording")::put);
    ArrayNode streams = root.putArray("streams");
    for (StreamEvents stream : contents.streams()) {
      ObjectNode node =
          streams.addObject().put("name", stream.name()).put("kind", stream.kind().label());
      ObjectNode events = node.putObject("events");
      stream.events().forEach((op, count) -> events.put(op.label(), count));
      stream.description().attributes().forEach(node.putObject("attributes")::put);
    }
    paths().forEach(root.putArray("files")::add);
  }

  @Override
  public List<String> warnings() {
    return contents.warnings();
  }

  private List<String> paths() {
    Descriptions descriptions = contents.descriptions();
    return descriptions.fileIds().stream().map(descriptions::path).distinct().sorted().toList();
  }
}

package dev.hitcurve.report.text;

import dev.hitcurve.advice.Provenance;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.UnreadStream;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.Unseen;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.OriginText;
import dev.hitcurve.report.wording.Paste;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The last lines of an analysis: one for each stream, so that the answer is still on the screen.
 */
public final class SummaryText {
  private static final int MOST_ROWS = 20;
  private static final int MOST_NAMES = 5;
  private static final int MOST_PASTES = 8;
  private static final int LONGEST_NAME = 28;

  private SummaryText() {}

  public static void print(Terminal terminal, TraceAnalysis analysis, String title) {
    terminal.heading(title);
    var table = table();
    List<StreamAnalysis> streams = shown(analysis);
    for (StreamAnalysis stream : streams.stream().limit(MOST_ROWS).toList()) {
      addRow(table, stream.stream().name(), stream, AdviceText::action);
    }
    if (!streams.isEmpty()) {
      terminal.table(table);
    }
    if (streams.size() > MOST_ROWS) {
      terminal.text(
          "And " + Numbers.count(streams.size() - MOST_ROWS) + " more, which --json lists.");
    }
    printLinesToPaste(terminal, analysis);
    Optional.ofNullable(idle(analysis)).ifPresent(terminal::text);

    Optional.ofNullable(OriginText.folded(analysis)).ifPresent(terminal::text);
  }

  public static Table table() {
    return new Table("stream", "advice", "hits", "would hit", "confidence");
  }

  public static void addRow(
      Table table, String name, StreamAnalysis stream, Function<AdviceText, String> action) {
    var say = new StreamPhrases(stream);
    Optional<AdviceText> first = AdviceText.leading(say);
    Double today = stream.hitRateToday();
    table.add(
        shortName(name),
        first
            .map(action)
            .orElse(
                stream.mustKeepAll() ? "Never limit it" : stream.isRefuted() ? "Cannot tell" : "-"),
        today == null ? null : Numbers.percent(today),
        first
            .filter(text -> text.advice().kind() != Advice.Kind.KEEP)
            .filter(text -> text.advice().kind() != Advice.Kind.ADD_LOCAL_CACHE)
            .map(text -> say.rate(text.advice().after()))
            .orElse(null),
        StreamPhrases.label(stream.confidence().level()));
  }

  /** Names the streams that were left out for their few lookups; null if there are none. */
  public static @Nullable String idle(TraceAnalysis analysis) {
    List<String> names =
        unfolded(analysis).stream()
            .filter(StreamAnalysis::isIdle)
            .map(stream -> stream.stream().name())
            .toList();
    return shown(analysis).size() == unfolded(analysis).size()
        ? null
        : "Too few lookups to judge: " + some(names) + ".";
  }

  private static void printLinesToPaste(Terminal terminal, TraceAnalysis analysis) {
    for (StreamAnalysis stream : shown(analysis).stream().limit(MOST_PASTES).toList()) {
      List<String> lines =
          AdviceText.leading(new StreamPhrases(stream))
              .map(text -> Paste.all(text, analysis.recording()))
              .orElse(List.of());
      if (!lines.isEmpty()) {
        terminal.text("To paste for " + stream.stream().name() + ":");
        lines.forEach(line -> terminal.code("    ", line));
      }
    }
  }

  /** Libraries bring caches that are hardly used. They get room only if there is nothing else. */
  public static List<StreamAnalysis> shown(TraceAnalysis analysis) {
    List<StreamAnalysis> busy =
        unfolded(analysis).stream().filter(stream -> !stream.isIdle()).toList();
    return busy.isEmpty() ? unfolded(analysis) : busy;
  }

  private static List<StreamAnalysis> unfolded(TraceAnalysis analysis) {
    return analysis.streams().stream().filter(stream -> !analysis.folds(stream)).toList();
  }

  /** What the trace holds beside its analyzed streams. */
  public static List<String> notes(TraceAnalysis analysis) {
    List<String> notes = new ArrayList<>();
    List<String> unread =
        analysis.unread().stream()
            .filter(stream -> stream.kind() == StreamKind.CACHE)
            .filter(
                stream -> analysis.chosen() || !new Provenance(stream.description()).isInternal())
            .map(UnreadStream::name)
            .toList();
    if (!unread.isEmpty()) {
      notes.add("No lookups were seen in " + some(unread) + ": " + Unseen.WHY_ONLY_WRITES + ".");
    }
    if (analysis.unread().stream().anyMatch(stream -> stream.kind() != StreamKind.CACHE)) {
      notes.add("No read of a file was recorded, so there is no advice for the page cache.");
    }
    if (!analysis.mappedUnseen().isEmpty()) {
      notes.add(
          "Mapped into memory, where the agent saw no reads: "
              + some(analysis.mappedUnseen())
              + ".");
    }
    Unseen unseen = new Unseen(analysis.recording());
    notes.addAll(unseen.libraries());
    if (unread.isEmpty() && unseen.libraries().isEmpty() && analysis.lacksCaches()) {
      notes.add(
          "No lookups were seen in a cache of the application's own: "
              + unseen.whyNoCaches()
              + ".");
    }
    return notes;
  }

  /** Keeps the end, where names from one package differ. */
  public static String shortName(String name) {
    String safe = Terminal.harmless(name);
    int excess = safe.codePointCount(0, safe.length()) - LONGEST_NAME;
    return excess <= 0 ? safe : "…" + safe.substring(safe.offsetByCodePoints(0, excess + 1));
  }

  public static String some(List<String> names) {
    String more =
        names.size() > MOST_NAMES
            ? " and " + Numbers.count(names.size() - MOST_NAMES) + " more"
            : "";
    return String.join(", ", names.subList(0, Math.min(MOST_NAMES, names.size()))) + more;
  }
}

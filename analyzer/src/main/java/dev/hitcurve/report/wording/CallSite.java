package dev.hitcurve.report.wording;

import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stack frame from which a stream was used, and its share of the samples. */
public record CallSite(String frame, long samples, double share) {
  private static final Pattern LINE = Pattern.compile("(\\d{1,15})\\t(.+)");

  /** The most frequent first. */
  public static List<CallSite> of(Description stream) {
    Map<String, Long> counts = new LinkedHashMap<>();
    Objects.toString(stream.text(Attributes.CALL_SITES), "")
        .lines()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .forEach(line -> counts.merge(line.group(2), Long.parseLong(line.group(1)), Long::sum));
    double total = Math.max(1, counts.values().stream().mapToDouble(Long::doubleValue).sum());
    return counts.entrySet().stream()
        .map(site -> new CallSite(site.getKey(), site.getValue(), (double) site.getValue() / total))
        .sorted(Comparator.comparingLong(CallSite::samples).reversed())
        .toList();
  }
}

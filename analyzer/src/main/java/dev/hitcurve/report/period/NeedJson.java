package dev.hitcurve.report.period;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.advice.period.NeedOverTime;
import dev.hitcurve.advice.period.NeedOverTime.Need;
import dev.hitcurve.advice.period.NeedOverTime.Period;

/** A stream's {@code needOverTime}. */
public final class NeedJson {
  private NeedJson() {}

  public static void write(ObjectNode node, NeedText text) {
    NeedOverTime overTime = text.overTime();
    node.put("text", text.summary())
        .put("startEpochMillis", overTime.startEpochMillis())
        .put("periodNanos", overTime.periodNanos());
    Period busy = overTime.busy();
    if (busy == null) {
      node.putNull("busy");
    } else {
      period(node.putObject("busy"), busy, text);
    }
    ArrayNode periods = node.putArray("periods");
    overTime.periods().forEach(period -> period(periods.addObject(), period, text));
  }

  private static void period(ObjectNode node, Period period, NeedText text) {
    Need need = period.need();
    node.put("label", text.span(period))
        .put("fromNanos", period.fromNanos())
        .put("untilNanos", period.untilNanos())
        .put("references", period.lookups())
        .put("size", need == null ? null : (Long) need.size().limit())
        .put("atLeast", need != null && need.atLeast())
        .put("hitRate", need == null ? null : (Double) need.hitRate())
        .put("ceiling", need == null ? null : (Double) need.ceiling())
        .put("hitRateToday", need == null ? null : need.today());
  }
}

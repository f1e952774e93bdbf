package dev.hitcurve.model;

import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Attributes} of a recording, a stream or a file. */
public record Description(Map<String, String> attributes) {
  public Description {
    attributes = Collections.unmodifiableMap(new TreeMap<>(attributes));
  }

  public @Nullable String text(String name) {
    return attributes.get(name);
  }

  /** The cache's own name, without the number that tells it from its namesakes. */
  public String ownName() {
    return Objects.toString(text(Attributes.NAME), "").replaceFirst("#\\d+\\+?$", "");
  }

  /** Whether a size of this cache is a weight, and not a count. */
  public boolean isWeighed() {
    return text(Attributes.MAXIMUM_WEIGHT) != null || flag(LoadedAttributes.SIZED);
  }

  public boolean flag(String name) {
    return Boolean.parseBoolean(attributes.get(name));
  }

  public @Nullable Long number(String name) {
    BigDecimal value = decimal(name);
    return value == null ? null : value.longValue();
  }

  public long number(String name, long fallback) {
    Long value = number(name);
    return value == null ? fallback : value;
  }

  public double sampleRate() {
    BigDecimal rate = decimal(Attributes.SAMPLE_RATE);
    return rate == null ? 1 : rate.doubleValue();
  }

  /** The stream's own name, and then the others that it answers to, such as a former one. */
  public List<String> names(String own) {
    return Stream.concat(Stream.of(own), otherNames().stream()).toList();
  }

  public List<String> otherNames() {
    return attributes
        .getOrDefault(Attributes.OTHER_NAMES, "")
        .lines()
        .filter(name -> !name.equals(text(Attributes.NAME)))
        .toList();
  }

  public Description with(Map<String, String> more) {
    Map<String, String> merged = new HashMap<>(attributes);
    merged.putAll(more);
    return new Description(merged);
  }

  private @Nullable BigDecimal decimal(String name) {
    String text = attributes.get(name);
    if (text == null) {
      return null;
    }
    if (!text.matches("\\d{1,19}(\\.\\d{1,30})?([eE]-?\\d{1,2})?")) {
      throw new InputException("the attribute " + name + " is not a number of 0 or more: " + text);
    }
    return new BigDecimal(text).min(BigDecimal.valueOf(Long.MAX_VALUE));
  }
}

package dev.hitcurve.cli.option;

import dev.hitcurve.advice.Requirement;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.input.format.Formats;
import dev.hitcurve.library.Policies;
import dev.hitcurve.replay.admission.Admission;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.support.Units;
import dev.hitcurve.support.UsageException;
import java.time.Duration;
import java.util.Iterator;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, so that a wrong one is reported with its option's name. */
public final class Converters {
  private Converters() {}

  public static void registerIn(CommandLine commandLine) {
    commandLine.registerConverter(PolicySpec.class, text -> read(text, Policies::parse));
    commandLine.registerConverter(Requirement.class, text -> read(text, Requirement::parse));
    commandLine.registerConverter(Horizon.class, text -> read(text, Horizon::parse));
    commandLine.registerConverter(Size.class, text -> read(text, Size::parse));
    commandLine.registerConverter(Admission.class, text -> read(text, Admission::parse));
    commandLine.registerConverter(Warmup.class, text -> read(text, Converters::warmup));
    commandLine.registerConverter(
        Duration.class, text -> Duration.ofNanos(read(text, Units::nanos)));
  }

  private static Warmup warmup(String text) {
    Units.Amount amount =
        Units.Amount.parse(text, "a number of references, a percentage or a time");
    return switch (amount.unit()) {
      case "" -> new Warmup((double) amount.count(), Warmup.Unit.REFERENCES);
      case "%" -> new Warmup(100 * Units.fraction(text), Warmup.Unit.PERCENT);
      default -> new Warmup((double) Units.nanos(text), Warmup.Unit.NANOSECONDS);
    };
  }

  private static <T> T read(String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (UsageException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  static final class ByteCount implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return read(text, Units::bytes);
    }
  }

  public static final class PageSize implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      long bytes = read(text, Units::bytes);
      if (bytes < 1 || bytes > LoadingOptions.MAX_PAGE_BYTES) {
        throw new TypeConversionException("a page must be from 1B to 1GiB");
      }
      return bytes;
    }
  }

  public static final class Fraction implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return read(text, Units::fraction);
    }
  }

  public static final class PolicyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Policies.names().iterator();
    }
  }

  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Formats.names().iterator();
    }
  }
}

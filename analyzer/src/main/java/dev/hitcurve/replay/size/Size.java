package dev.hitcurve.replay.size;

import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.support.Units;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Attributes;
import java.math.BigDecimal;
import java.util.Optional;

/** A cache size as the user gives it: a count, bytes, or a percentage of the distinct keys. */
public record Size(String text, Kind kind, long amount, BigDecimal percent) {
  /** How the size was given. */
  public enum Kind {
    COUNT,
    BYTES,
    PERCENT
  }

  private static final BigDecimal MAX_PERCENT = BigDecimal.valueOf(1_000_000);

  public static Size parse(String text) {
    Units.Amount amount = Units.Amount.parse(text, "a size, such as 1000, 64MiB or 10%");
    if (amount.number().signum() == 0) {
      throw new UsageException("a size must be more than 0");
    }
    return switch (amount.unit()) {
      case "" -> new Size(text, Kind.COUNT, amount.count(), BigDecimal.ZERO);
      case "%" -> new Size(text, Kind.PERCENT, 0, amount.number().min(MAX_PERCENT));
      default -> new Size(text, Kind.BYTES, Units.bytes(text), BigDecimal.ZERO);
    };
  }

  /** Empty for a size in bytes when nothing tells how large the stream's entries are. */
  public Optional<Capacity> in(References stream) {
    return switch (kind) {
      case COUNT -> Optional.of(Capacity.entries(amount));
      case PERCENT -> {
        long keys =
            percent.multiply(BigDecimal.valueOf(stream.distinct())).movePointLeft(2).longValue();
        yield Optional.of(Capacity.entries(Math.max(1, keys)));
      }
      case BYTES -> bytesIn(stream);
    };
  }

  /** Whether the capacity rests on the agent's estimate of bytes per entry. */
  public boolean isEstimatedIn(References stream) {
    return kind == Kind.BYTES && stream.kind() == StreamKind.CACHE && !stream.steps().weighted();
  }

  private Optional<Capacity> bytesIn(References stream) {
    if (stream.kind() == StreamKind.PAGES) {
      return Optional.of(Capacity.entries(amount / stream.pageBytes()));
    }
    if (stream.steps().weighted()) {
      return Optional.of(new Capacity(amount, true));
    }
    long perEntry = stream.description().number(Attributes.BYTES_PER_ENTRY, 0);
    return perEntry == 0 ? Optional.empty() : Optional.of(Capacity.entries(amount / perEntry));
  }
}

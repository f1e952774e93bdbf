package dev.hitcurve.advice.trust;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.unseen.UnseenFinder;
import dev.hitcurve.model.unseen.UnseenReads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the kernel's own counts say of a stream of files, as a {@link SelfCheck} does of a cache.
 */
public record KernelCheck(List<UnseenReads> unseen, @Nullable DeviceCheck device) {
  /** For a cache it is empty. */
  public static KernelCheck of(Trace trace, CacheModel model) {
    if (!model.isPages()) {
      return new KernelCheck(List.of(), null);
    }
    List<UnseenReads> unseen = UnseenFinder.find(trace.descriptions(), model.recorded);
    return new KernelCheck(
        unseen,
        unseen.stream().anyMatch(UnseenReads::isGrave)
            ? null
            : DeviceCheck.of(model, trace.descriptions().recording()));
  }

  /** Whether no size can be given. */
  public boolean refutes() {
    return unseen.stream().anyMatch(UnseenReads::isGrave) || finds(DeviceCheck.Finding.REFUTES);
  }

  public boolean finds(DeviceCheck.Finding finding) {
    return device != null && device.finding() == finding;
  }

  public UnseenReads unseen(UnseenReads.Kind kind) {
    return unseen.stream().filter(each -> each.kind() == kind).findFirst().orElseThrow();
  }

  List<Caveat> caveats() {
    List<Caveat> caveats = new ArrayList<>();
    for (UnseenReads each : unseen) {
      Caveat.Kind kind =
          switch (each.kind()) {
            case NATIVE_READS -> Caveat.Kind.NATIVE_UNSEEN;
            case JAVA_MAPPINGS -> Caveat.Kind.MAPPED_UNSEEN;
            case NATIVE_MAPPINGS -> Caveat.Kind.NATIVE_MAPPINGS;
          };
      Confidence.Level allows =
          switch (each.weight()) {
            case SLIGHT -> Confidence.Level.HIGH;
            case NOTABLE -> Confidence.Level.MEDIUM;
            case GRAVE -> Confidence.Level.LOW;
          };
      caveats.add(new Caveat(kind, allows, 0));
    }
    if (finds(DeviceCheck.Finding.DIFFERS) || finds(DeviceCheck.Finding.REFUTES)) {
      caveats.add(new Caveat(Caveat.Kind.DEVICE_MISMATCH, Confidence.Level.LOW, 0));
    }
    return caveats;
  }
}

package dev.hitcurve.agent.probe.mapped;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hooks the making of mappings, and the reads of Lucene or, with {@code mmap=all}, of everyone. */
public final class MappedProbe implements Probe {
  static final Slot<MappedProbe> SLOT = new Slot<>();

  private final Recording recording;
  private final boolean all;
  private volatile @Nullable Mappings mappings;

  public MappedProbe(Context context) {
    recording = context.recording();
    all = recording.options().allMappedReads();
    context.fill(SLOT, this);
    if (recording.description().get(Attributes.ATTACHED) != null) {
      ExistingMappings.addTo(mappings());
    }
    if (all) {
      // Loading a class reads mapped memory, so what the hook needs for that is loaded first.
      mappings();
      MappedHooks.accessed(null, 0, 1);
    }
  }

  @Override
  public String subject() {
    return "Reading of mapped files";
  }

  @Override
  public Class<?> hookMethods() {
    return MappedHooks.class;
  }

  @Override
  public boolean weavesJdk() {
    return true;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    String name = type.name();
    if (type.isJdk()) {
      return switch (name) {
        case "sun/nio/ch/FileChannelImpl" -> MappedPlaces.channel();
        case "sun/nio/ch/FileChannelImpl$Unmapper" -> MappedPlaces.unmapper();
        case "java/nio/MappedMemoryUtils" -> MappedPlaces.force();
        case "jdk/internal/misc/ScopedMemoryAccess" -> all ? MappedPlaces.anyAccess() : List.of();
        default -> List.of();
      };
    } else if (name.contains("lucene/store/ByteBufferIndexInput") && !all) {
      return LucenePlaces.buffers(type);
    } else if (name.endsWith("lucene/store/PosixNativeAccess")) {
      return LucenePlaces.advice();
    }
    // Before JDK 20 a segment's address is not a number.
    return name.contains("lucene/store/MemorySegmentIndexInput")
            && Runtime.version().feature() >= 20
        ? LucenePlaces.segments(type, all)
        : List.of();
  }

  @Nullable Mappings mappingsIfAny() {
    return mappings;
  }

  /** Made on demand, which keeps the start short for programs that map nothing. */
  Mappings mappings() {
    Mappings made = mappings;
    return made != null ? made : makeMappings();
  }

  private synchronized Mappings makeMappings() {
    Mappings made = mappings;
    if (made == null) {
      made = new Mappings(recording, all);
      mappings = made;
    }
    return made;
  }
}

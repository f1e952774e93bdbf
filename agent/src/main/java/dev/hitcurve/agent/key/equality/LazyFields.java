package dev.hitcurve.agent.key.equality;

import java.util.HashSet;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Reads fields, except those that {@code equals} and {@code hashCode} fill in. A hook may meet a
 * key before they have run, and then an equal one after.
 */
final class LazyFields {
  private final Hierarchy hierarchy;
  private final Set<Code> searched = new HashSet<>();
  private final Set<String> lazy = new HashSet<>();
  private final Set<String> cachedHashes = new HashSet<>();

  LazyFields(Hierarchy hierarchy, @Nullable Code equals, @Nullable Code hashCode) {
    this.hierarchy = hierarchy;
    search(hashCode);
    search(equals);
  }

  Symbol read(Symbol owner, Step named) {
    if (!owner.isWhole()) {
      return owner.isTraced() && !lazy.contains(named.name()) ? owner.then(named) : Symbol.UNKNOWN;
    }
    Step field = hierarchy.field(named);
    if (field != null && cachedHashes.contains(field.name())) {
      return owner.then(Step.HASH_CODE);
    }
    return field == null || lazy.contains(field.name()) ? Symbol.UNKNOWN : owner.then(field);
  }

  private void search(@Nullable Code code) {
    if (code == null || !searched.add(code)) {
      return;
    }
    for (Instruction instruction : code.instructions) {
      if (instruction.operand instanceof Step member
          && hierarchy.supertypes.containsKey(member.owner())) {
        if (instruction.opcode == Opcodes.PUTFIELD) {
          boolean hash = code.name.equals("hashCode") && member.descriptor().equals("I");
          (hash ? cachedHashes : lazy).add(member.name());
        } else if (member.isMethod() && !member.name().equals("<init>")) {
          search(hierarchy.method(instruction.opcode, member));
        }
      }
    }
  }
}

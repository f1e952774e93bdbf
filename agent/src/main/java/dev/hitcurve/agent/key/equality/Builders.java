package dev.hitcurve.agent.key.equality;

import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Interprets the calls of Commons Lang's {@code EqualsBuilder}. One that has failed holds a zero.
 */
final class Builders {
  private final Hierarchy hierarchy;
  private final LazyFields fields;
  private final Branches branches;

  Builders(Hierarchy hierarchy, LazyFields fields, Branches branches) {
    this.hierarchy = hierarchy;
    this.fields = fields;
    this.branches = branches;
  }

  /** As {@link Calls#call}. */
  @Nullable Verdict call(State state, Step method, List<Symbol> values) {
    if (method.name().equals("reflectionEquals")) {
      return reflect(state, values);
    }
    Symbol builder = values.get(0);
    List<Symbol> failure = List.of(builder, Symbol.ZERO);
    boolean failed = state.contents.contains(failure);
    if (builder.kind() != Symbol.Kind.MADE) {
      return Verdict.ANY;
    }
    return switch (method.name()) {
      case "<init>" -> null;
      case "isEquals", "build" -> Calls.pass(state, method, failed ? Symbol.ZERO : Symbol.ONE);
      case "append", "appendSuper" -> append(state, values, failure);
      default -> Verdict.ANY;
    };
  }

  private @Nullable Verdict append(State state, List<Symbol> values, List<Symbol> failure) {
    State no = state.push(values.get(0)).copy();
    Symbol other = values.size() == 3 ? values.get(2) : Symbol.ONE;
    return no.contents.add(failure)
        ? branches.agree(values.get(1), other, Comparison.DEEP, state, no)
        : null;
  }

  /** Understands the forms that take nothing but the names of the fields to leave out. */
  private Verdict reflect(State state, List<Symbol> values) {
    Symbol excluded = values.size() == 3 ? values.get(2) : Symbol.ZERO;
    boolean listed =
        excluded.constant() instanceof Instruction made && made.opcode == Opcodes.ANEWARRAY;
    if (values.size() > 3
        || !values.get(0).isWhole()
        || !values.get(0).mirrors(values.get(1))
        || !(listed || excluded.equals(Symbol.ZERO))) {
      return Verdict.ANY;
    }
    List<Object> names = new ArrayList<>();
    for (List<Symbol> stored : state.contents) {
      if (stored.get(0).equals(excluded)) {
        names.add(stored.get(1).constant());
      }
    }
    List<Symbol> parts = new ArrayList<>();
    for (Class<?> owner = hierarchy.type; Hierarchy.hasFile(owner); owner = owner.getSuperclass()) {
      ClassHeader header = hierarchy.fileOf(owner).header;
      if (names.contains(null)
          || header.mayMention("Lorg/apache/commons/lang3/builder/EqualsExclude")) {
        return Verdict.ANY;
      }
      for (ClassHeader.Member field : header.fields()) {
        if ((field.access() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
            && field.name().indexOf('$') < 0
            && !names.contains(field.name())) {
          parts.add(
              fields.read(Symbol.OTHER, new Step(header.name(), field.name(), field.descriptor())));
        }
      }
    }
    return branches.allAgree(
        parts,
        Type.getInternalName(family()),
        state.copy().push(Symbol.ONE),
        state.push(Symbol.ZERO));
  }

  /** A subclass that adds no field is equal to its superclass. */
  private Class<?> family() {
    Class<?> type = hierarchy.type;
    while (Hierarchy.hasFile(type.getSuperclass())
        && !Modifier.isAbstract(type.getSuperclass().getModifiers())
        && !addsField(type)) {
      type = type.getSuperclass();
    }
    return type;
  }

  private boolean addsField(Class<?> type) {
    for (ClassHeader.Member field : hierarchy.fileOf(type).header.fields()) {
      if (!Modifier.isStatic(field.access()) && field.name().indexOf('$') < 0) {
        return true;
      }
    }
    return false;
  }
}

package dev.hitcurve.agent.key.equality;

import dev.hitcurve.agent.inspect.ClassFiles;
import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.agent.support.Access;
import dev.hitcurve.agent.support.Memory;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Answers questions about one class from its bytecode. This is on the profiling thread. */
public final class Equality {
  private static final Step EQUALS =
      new Step("java/lang/Object", "equals", "(Ljava/lang/Object;)Z");

  private final Hierarchy hierarchy;
  private final @Nullable Code equals;
  private final @Nullable Code hashCode;
  private final LazyFields fields;

  /**
   * What all equal objects have in common.
   *
   * @param family the name of the class or interface that they belong to
   * @param matches in the order of their labels
   * @param sufficient whether objects that have all this in common are sure to be equal
   * @param comparesHashCodes whether they also need the same {@code hashCode()} for that
   */
  public record Terms(
      String family, List<Match> matches, boolean sufficient, boolean comparesHashCodes) {}

  public Equality(Class<?> type, ClassFiles files) {
    hierarchy = new Hierarchy(type, files);
    equals = hierarchy.method(Opcodes.INVOKEVIRTUAL, EQUALS);
    hashCode = hierarchy.method(Opcodes.INVOKEVIRTUAL, Step.HASH_CODE);
    fields = new LazyFields(hierarchy, equals, hashCode);
  }

  /** Whether it has both the methods of {@code Object}. */
  public boolean isIdentity() {
    return equals == null && hashCode == null;
  }

  /** The fields of a record that has the compiler's {@code equals}; null for any other class. */
  public @Nullable List<Layout.Field> recordFields() {
    for (Instruction instruction : equals == null ? List.<Instruction>of() : equals.instructions) {
      if (instruction.operand instanceof Step method && Idioms.comparesRecords(method)) {
        ClassHeader header = hierarchy.fileOf(hierarchy.type).header;
        List<Layout.Field> all = new ArrayList<>();
        for (ClassHeader.Member field : header.fields()) {
          if (!Modifier.isStatic(field.access())) {
            all.add(fieldAt(new Step(header.name(), field.name(), field.descriptor())));
          }
        }
        return all;
      }
    }
    return null;
  }

  /** Null if nothing is known to be common to them but their {@code hashCode()}. */
  public @Nullable Terms terms() {
    // Without a hashCode of its own, a cache finds only the very same object.
    if (equals == null || hashCode == null) {
      return null;
    }
    Verdict verdict = run(equals, null);
    List<Match> matches = new ArrayList<>();
    Class<?> family = narrowest(verdict.types());
    boolean hashCodes = false;
    for (Match match : Objects.requireNonNullElse(verdict.matches(), List.<Match>of())) {
      if (match.path().isEmpty()) {
        return null;
      } else if (match.path().get(0).equals(Step.HASH_CODE)) {
        hashCodes = true;
      } else if (!match.path().get(0).equals(Step.CLASS)) {
        insertInOrder(match, matches);
      }
    }
    if (verdict.matches() == null || family == Object.class || hasProxies(family)) {
      return null;
    }
    List<Match> assumed = new ArrayList<>(matches);
    assumed.add(new Match(List.of(Step.CLASS), Comparison.IDENTICAL, ""));
    assumed.add(new Match(List.of(Step.HASH_CODE), Comparison.IDENTICAL, ""));
    boolean sufficient = !run(equals, assumed).mayBeFalse();
    // A hashCode is no content.
    sufficient &= !(hashCodes && matches.isEmpty());
    return matches.isEmpty() && !sufficient
        ? null
        : new Terms(family.getName(), matches, sufficient, hashCodes);
  }

  /**
   * The field that a step reads in this class. Null for a getter that does more, or is overridden.
   */
  public Layout.@Nullable Field fieldOf(Step step) {
    Class<?> owner = hierarchy.supertypes.get(step.owner());
    Step field = step;
    if (step.isMethod()) {
      Code code = hierarchy.method(Opcodes.INVOKEVIRTUAL, step);
      boolean overridden = code != hierarchy.method(Opcodes.INVOKESPECIAL, step);
      field =
          owner == null || code == null || overridden || hasProxies(owner)
              ? null
              : code.returnedField();
    }
    field = field == null ? null : hierarchy.field(field);
    return field == null ? null : fieldAt(field);
  }

  private Layout.Field fieldAt(Step field) {
    Class<?> owner = Objects.requireNonNull(hierarchy.supertypes.get(field.owner()));
    return new Layout.Field(
        field.name(), Layout.kindOf(field.descriptor()), false, Memory.offset(owner, field.name()));
  }

  private Verdict run(Code method, @Nullable List<Match> assumed) {
    State start = new State();
    start.enter(method, List.of(Symbol.THIS, Symbol.OTHER));
    return new Interpreter(hierarchy, fields, assumed).run(start);
  }

  private Class<?> narrowest(Set<String> names) {
    Class<?> narrowest = Object.class;
    for (String name : hierarchy.supertypes.keySet()) {
      Class<?> type = Objects.requireNonNull(hierarchy.supertypes.get(name));
      narrowest = names.contains(name) && narrowest.isAssignableFrom(type) ? type : narrowest;
    }
    return narrowest;
  }

  private static void insertInOrder(Match match, List<Match> matches) {
    int at = 0;
    while (at < matches.size() && matches.get(at).label().compareTo(match.label()) <= 0) {
      at++;
    }
    matches.add(at, match);
  }

  /** A proxy, such as a persistence framework's, equals its target and has none of its fields. */
  private static boolean hasProxies(Class<?> family) {
    if (Modifier.isFinal(family.getModifiers()) || family.getClassLoader() == null) {
      return false;
    }
    for (Class<?> type : Access.loadedClasses()) {
      if (type != family && family.isAssignableFrom(type) && !type.isHidden()) {
        String name = type.getName();
        if (name.contains("$$") || name.contains("$Proxy") || name.contains("$HibernateProxy")) {
          return true;
        }
      }
    }
    return false;
  }
}

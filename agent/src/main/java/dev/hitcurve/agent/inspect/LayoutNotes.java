package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.Memory;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of classes, from their class files. Thousands may be noted, so each is one string: a
 * mark, and for each field its kind, in lower case if it is transient, its name and a semicolon.
 */
final class LayoutNotes {
  private static final char RECORD_EQUALITY = 'R';
  private static final char OTHER = '-';

  /** For a class whose fields cannot be told apart by name, or that was seen in two forms. */
  private static final String AMBIGUOUS = "";

  private static final ClassNotes<String> NOTES = new ClassNotes<>();

  private LayoutNotes() {}

  static void add(ClassHeader type, ClassLoader loader) {
    String note = noteOn(type);
    String earlier = NOTES.add(loader, type.name(), note);
    if (earlier != null && !earlier.equals(note)) {
      NOTES.replace(loader, type.name(), AMBIGUOUS);
    }
  }

  static boolean has(Class<?> type) {
    return NOTES.get(type) != null;
  }

  static @Nullable Layout layoutOf(Class<?> type) {
    String note = NOTES.get(type);
    if (note == null || note.equals(AMBIGUOUS)) {
      return null;
    }
    List<Layout.Field> fields = new ArrayList<>();
    for (int at = 1; at < note.length(); at = note.indexOf(';', at) + 1) {
      String name = note.substring(at + 1, note.indexOf(';', at));
      char kind = Character.toUpperCase(note.charAt(at));
      try {
        fields.add(
            new Layout.Field(name, kind, kind != note.charAt(at), Memory.offset(type, name)));
      } catch (InternalError e) {
        if (String.valueOf(e.getMessage()).contains("unsafe memory access")) {
          throw e;
        }
        return null; // Another agent has taken the field out.
      }
    }
    return new Layout(fields, note.charAt(0) == RECORD_EQUALITY);
  }

  private static String noteOn(ClassHeader type) {
    StringBuilder note =
        new StringBuilder().append(hasRecordEquality(type) ? RECORD_EQUALITY : OTHER);
    Set<String> names = new HashSet<>();
    for (ClassHeader.Member field : type.fields()) {
      if (!names.add(field.name())) {
        return AMBIGUOUS;
      } else if (!Modifier.isStatic(field.access())) {
        char kind = Layout.kindOf(field.descriptor());
        note.append(Modifier.isTransient(field.access()) ? Character.toLowerCase(kind) : kind);
        note.append(field.name()).append(';');
      }
    }
    return note.toString();
  }

  /**
   * A record with an {@code equals} of its own may ignore components. The compiler's is final, and
   * makes a call that takes the record and an object.
   */
  private static boolean hasRecordEquality(ClassHeader type) {
    if (type.hasDirectSupertype("java/lang/Record")) {
      for (ClassHeader.Member method : type.methods()) {
        if (method.name().equals("equals") && method.descriptor().equals("(Ljava/lang/Object;)Z")) {
          return Modifier.isFinal(method.access())
              && type.mayMention("(L" + type.name() + ";Ljava/lang/Object;)Z");
        }
      }
    }
    return false;
  }
}

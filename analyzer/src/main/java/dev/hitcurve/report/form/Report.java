package dev.hitcurve.report.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A command's result, in each form that it can be written in. */
public interface Report {
  void print(Terminal terminal);

  Table csv();

  /** Adds the fields of the JSON document. */
  void json(ObjectNode root);

  /** What goes to standard error, whatever the form. */
  default List<String> warnings() {
    return List.of();
  }

  /** Warnings that {@link #print} has in their place, and standard error gets with other forms. */
  default List<String> caveats() {
    return List.of();
  }
}

package dev.hitcurve.input.format.table.published;

import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.role.ColumnPreset;
import dev.hitcurve.support.InputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A kind of published trace: its editions, and what their columns mean. */
public final class PublishedLayout {
  private final String name;
  private final ColumnPreset preset;
  private final List<Edition> editions;

  PublishedLayout(String name, ColumnPreset preset, Edition... editions) {
    this.name = name;
    this.preset = preset;
    this.editions = List.of(editions);
  }

  public String name() {
    return name;
  }

  public ColumnPreset preset() {
    return preset;
  }

  public boolean heads(InputTable table) {
    return editions.stream().anyMatch(edition -> edition.heads(table));
  }

  public boolean shapes(InputTable table) {
    return editions.stream().anyMatch(edition -> edition.shapes(table));
  }

  /** The table as the edition that fits best: by its header, its shape, or else its width. */
  public InputTable applyTo(InputTable table) {
    Edition best =
        Collections.max(
            editions,
            Comparator.comparing((Edition edition) -> edition.heads(table))
                .thenComparing(edition -> edition.shape().fitsMostOf(table))
                .thenComparing(edition -> edition.names().size() == table.width())
                .thenComparing(edition -> edition.required() <= table.width()));
    if (table.width() < best.required()) {
      throw new InputException(
              "line 1: expected the "
                  + best.required()
                  + " columns of "
                  + name
                  + " ("
                  + String.join(", ", best.names().subList(0, best.required()))
                  + "), but found "
                  + table.width())
          .showing(table.excerpt());
    }
    return EditionTable.of(table, best);
  }
}

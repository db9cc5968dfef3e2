package org.clappinq.formats.internal.parquet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.clappinq.loader.shared.InputLimits;
import org.jspecify.annotations.Nullable;

/**
 * A field of the schema, which puts its value together from the leaves below it. All those leaves
 * agree on where the field is missing and where it repeats, so the first one speaks for them.
 */
final class ParquetField {
  final SchemaElement element;
  final List<ParquetField> children = new ArrayList<>();
  final List<Leaf> leaves = new ArrayList<>();
  private final boolean repeated;
  private final int definition;
  private final int repetition;
  private final boolean isList;
  private final boolean isMap;

  /** How many items the current row has had in this field. */
  private int items;

  /** Takes this field and all below it from a schema, which lists them depth first. */
  private ParquetField(Iterator<SchemaElement> schema, @Nullable ParquetField parent, int depth) {
    element = schema.next();
    FieldRepetitionType kind =
        parent == null ? FieldRepetitionType.REQUIRED : element.getRepetition_type();
    repeated = kind == FieldRepetitionType.REPEATED;
    definition =
        (parent == null ? 0 : parent.definition) + (kind == FieldRepetitionType.REQUIRED ? 0 : 1);
    repetition = (parent == null ? 0 : parent.repetition) + (repeated ? 1 : 0);
    Objects.checkIndex(depth, InputLimits.DEPTH);
    for (int i = 0; i < element.getNum_children(); i++) {
      children.add(new ParquetField(schema, this, depth + 1));
      leaves.addAll(children.get(i).leaves);
    }
    if (children.isEmpty()) {
      leaves.add(new Leaf(element, repetition, definition));
    }
    boolean wraps = children.size() == 1 && children.get(0).repeated;
    ConvertedType converted = element.getConverted_type();
    boolean logical = element.isSetLogicalType();
    isList =
        wraps
            && (converted == ConvertedType.LIST
                || (logical && element.getLogicalType().isSetLIST()));
    isMap =
        wraps
            && (converted == ConvertedType.MAP
                || converted == ConvertedType.MAP_KEY_VALUE
                || (logical && element.getLogicalType().isSetMAP()));
  }

  static ParquetField root(List<SchemaElement> schema) {
    return new ParquetField(schema.iterator(), null, 0);
  }

  String name() {
    return element.getName();
  }

  Optional<ParquetField> child(String name) {
    return children.stream().filter(child -> child.name().equals(name)).findFirst();
  }

  /** Returns whether the field is a plain group, of which a row has at most one. */
  boolean isStruct() {
    return !children.isEmpty() && !repeated && !isList && !isMap;
  }

  /** Reads the next value: that of a leaf, a list, a map, or null. */
  @Nullable Object read() {
    Leaf first = leaves.get(0);
    int present = first.definition();
    if (present < definition) {
      for (Leaf leaf : leaves) {
        leaf.pass();
      }
      return repeated && present == definition - 1 ? List.of() : null;
    }
    if (!repeated) {
      return present();
    }
    items = first.repetition() == 0 ? 0 : items;
    List<Object> values = new ArrayList<>();
    do {
      Objects.checkIndex(items++, InputLimits.VERTICES);
      values.add(present());
    } while (first.repetition() == repetition);
    return values;
  }

  private Object present() {
    if (children.isEmpty()) {
      return leaves.get(0).take();
    }
    if (isList || isMap) {
      List<?> entries = (List<?>) Objects.requireNonNull(children.get(0).read());
      return isMap ? pairs(entries) : unwrapped(entries);
    }
    Map<String, @Nullable Object> struct = new LinkedHashMap<>();
    for (ParquetField child : children) {
      struct.put(child.name(), child.read());
    }
    return struct;
  }

  /** Each item stands in a group of its own, except in the layouts of early writers. */
  private List<?> unwrapped(List<?> entries) {
    ParquetField entry = children.get(0);
    boolean early =
        entry.children.size() != 1
            || entry.children.get(0).repeated
            || entry.name().equals("array")
            || entry.name().equals(name() + "_tuple");
    if (early) {
      return entries;
    }
    List<@Nullable Object> values = new ArrayList<>(entries.size());
    entries.forEach(group -> values.addAll(((Map<?, ?>) group).values()));
    return values;
  }

  private static Map<?, ?> pairs(List<?> entries) {
    Map<Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Object entry : entries) {
      Iterator<?> pair = ((Map<?, ?>) entry).values().iterator();
      map.put(pair.next(), pair.hasNext() ? pair.next() : null);
    }
    return map;
  }
}

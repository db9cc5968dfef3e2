package org.clappinq.formats.internal.parquet;

import java.util.function.Function;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the values of one stored column, each with its levels of definition and repetition.
 */
final class Leaf {
  private final ColumnDescriptor descriptor;
  private final Function<ColumnReader, Object> values;
  private @Nullable ColumnReader reader;
  private long remaining;

  Leaf(SchemaElement column, int repetition, int definition) {
    PrimitiveTypeName stored =
        column.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(column.getType().name());
    PrimitiveType type =
        new PrimitiveType(Repetition.OPTIONAL, stored, column.getType_length(), column.getName());
    descriptor =
        new ColumnDescriptor(new String[] {column.getName()}, type, repetition, definition);
    values = LeafValues.of(column);
  }

  /** Moves to the start of a row group. */
  void start(ChunkPages pages) {
    remaining = pages.getTotalValueCount();
    reader = new ColumnReaderImpl(descriptor, pages, new PrimitiveConverter() {}, null);
  }

  boolean isUsedUp() {
    return remaining == 0;
  }

  /** Returns how many of the optional and repeated fields above the current value are there. */
  int definition() {
    return current().getCurrentDefinitionLevel();
  }

  /** Returns the depth of the list that the current value continues, or 0 if it starts a row. */
  int repetition() {
    return remaining == 0 ? 0 : current().getCurrentRepetitionLevel();
  }

  /** Returns the current value, and moves on. */
  Object take() {
    Object value = values.apply(current());
    pass();
    return value;
  }

  /** Moves past a value that is not there. */
  void pass() {
    current().consume();
    remaining--;
  }

  private ColumnReader current() {
    if (reader == null || remaining == 0) {
      throw new IllegalStateException("A column has fewer values than its rows need");
    }
    return reader;
  }
}

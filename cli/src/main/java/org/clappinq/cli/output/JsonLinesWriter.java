package org.clappinq.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.clappinq.http.shared.JsonValues;
import org.jspecify.annotations.Nullable;

/** One JSON object per row and line. */
final class JsonLinesWriter implements ResultWriter {
  private final JsonGenerator json;
  private final List<String> keys;

  JsonLinesWriter(Writer out, List<String> columns) throws IOException {
    this.json = JsonValues.generator(out);
    this.keys = JsonValues.keys(columns);
  }

  @Override
  public void write(List<? extends @Nullable Object> row) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < keys.size(); i++) {
      json.writeFieldName(keys.get(i));
      JsonValues.value(json, row.get(i));
    }
    json.writeEndObject();
    json.writeRaw('\n');
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}

package org.clappinq.cli.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.clappinq.client.Answer;
import org.clappinq.client.Filter;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;

/** Makes each call on whichever provider a table has at the time. */
record ForwardingProvider(SearchedTable table, Optional<List<String>> columns) implements Provider {
  private <T> T call(SearchedTable.Call<T> call) throws IOException {
    return table.call(provider -> call.on(columns.map(provider::select).orElse(provider)));
  }

  @Override
  public ReferenceSystem describe() throws IOException {
    return call(Provider::describe);
  }

  @Override
  public Answer answer(Request request) throws IOException {
    return call(provider -> provider.answer(request));
  }

  @Override
  public Optional<TableLayout> layout() throws IOException {
    return call(Provider::layout);
  }

  @Override
  public Optional<byte[]> summary(Optional<Filter> filter) throws IOException {
    return call(provider -> provider.summary(filter));
  }

  @Override
  public List<Row> cell(Request request) throws IOException {
    return call(provider -> provider.cell(request));
  }

  @Override
  public Provider select(List<String> wanted) {
    return new ForwardingProvider(table, Optional.of(wanted));
  }

  @Override
  public String tableName() {
    return table.name();
  }
}

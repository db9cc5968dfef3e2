package org.clappinq.loader.internal.store;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One of the file's columns.
 *
 * @param name an SQL name that needs no quotes; it is stored in the database's own letter case
 * @param sqlType the type as CREATE TABLE takes it, such as {@code BIGINT}
 * @param parser turns a cell into a value that JDBC can bind, or null; it never sees a null cell
 */
public record Column(String name, String sqlType, Function<String, @Nullable Object> parser) {}

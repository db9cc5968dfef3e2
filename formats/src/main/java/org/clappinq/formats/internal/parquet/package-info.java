/**
 * Reads Parquet a page at a time. Apache's library decodes the footer and the pages; its own file
 * reader is not used, since that needs Hadoop's classes and holds a whole row group in memory.
 */
@NullMarked
package org.clappinq.formats.internal.parquet;

import org.jspecify.annotations.NullMarked;

package org.clappinq.loader.shared.osm;

import java.io.IOException;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** One encoding of OpenStreetMap's elements, which can be read again and again. */
public interface OsmFile {
  /** One reading from the start. */
  interface Pass {
    /** Returns the next element, or null after the last. */
    @Nullable OsmElement next() throws IOException;
  }

  /** Starts a pass that gives at least every element with a tag. */
  Pass tagged() throws IOException;

  /** Starts a pass that gives the elements of one type with certain ids; it may omit their tags. */
  Pass select(OsmElement.Type type, LongPredicate ids) throws IOException;

  /** Names the encoding for the detection line. */
  String description();
}

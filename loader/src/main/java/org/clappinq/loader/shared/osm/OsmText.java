package org.clappinq.loader.shared.osm;

import java.io.IOException;
import java.util.function.LongPredicate;
import org.clappinq.loader.shared.BadRowException;

/** An encoding in which nothing can be skipped, so that every pass parses all. */
public interface OsmText extends OsmFile {
  /** Starts a pass over every element. */
  Pass all() throws IOException;

  @Override
  default Pass tagged() throws IOException {
    return all();
  }

  @Override
  default Pass select(OsmElement.Type type, LongPredicate ids) throws IOException {
    Pass all = all();
    return () -> {
      while (true) {
        try {
          OsmElement element = all.next();
          if (element == null || (element.type() == type && ids.test(element.id()))) {
            return element;
          }
        } catch (BadRowException e) {
          // The first pass has reported it.
        }
      }
    };
  }
}
